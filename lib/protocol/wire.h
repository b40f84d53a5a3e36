/* Version 1 of the wire format, which doc/protocol.md lays out. It must never change. */
#ifndef MCI_WIRE_H
#define MCI_WIRE_H

#include <mcopt/common.h>

enum {
    MCI_WIRE_VERSION = 1,
    MCI_WIRE_SIZE = 34
};

typedef enum mci_message_type {
    MCI_NO_MESSAGE = 0,
    MCI_ELECT = 1,   /* the candidate's degree, and its number */
    MCI_ECHO = 2,    /* likewise */
    MCI_PROBE = 3,   /* the node under test */
    MCI_REPORT = 4,  /* the nodes newly reached, and how many of them are neighbours of the node under test */
    MCI_JOINED = 5,  /* the paper's NEWDOM */
    MCI_LEFT = 6,    /* DISCONNECTED */
    MCI_DEGREE = 7,  /* the sender's neighbours that have not left */
    MCI_TRY = 8,     /* TRY-DISCONNECT, with the token */
    MCI_APPOINT = 9, /* SET-DOMINATOR, with the token */
    MCI_RETURN = 10,
    MCI_FINISH = 11
} mci_message_type;

typedef struct mci_message {
    uint64_t run;
    mci_message_type type;
    mc_node from, to;
    uint32_t sequence;
    int32_t first, second;
} mci_message;

void mci_wire_write(const mci_message *message, uint8_t *bytes);
mc_status mci_wire_read(const uint8_t *bytes, size_t size, mci_message *message, mc_error *error);

#endif
