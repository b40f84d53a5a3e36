#include "protocol/wire.h"

#include "core/error.h"

/* Where the fields begin. */
enum {
    VERSION = 0,
    TYPE = 1,
    RUN = 2,
    FROM = 10,
    TO = 14,
    SEQUENCE = 18,
    FIRST = 22,
    SECOND = 26,
    CHECKSUM = 30
};

static void put(uint8_t *at, uint32_t value)
{
    for (int i = 0; i < 4; i++)
        at[i] = (uint8_t)(value >> (24 - 8 * i));
}

static uint32_t get(const uint8_t *at)
{
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

/* The CRC-32 of Ethernet, four bits at a time. */
#define BIT(x) ((x) >> 1 ^ ((x) % 2 ? 0xedb88320U : 0))
#define NIBBLE(x) BIT(BIT(BIT(BIT(x))))
#define FOUR(x) NIBBLE(x), NIBBLE((x) + 1), NIBBLE((x) + 2), NIBBLE((x) + 3)

static uint32_t checksum(const uint8_t *bytes)
{
    static const uint32_t table[16] = {FOUR(0U), FOUR(4U), FOUR(8U), FOUR(12U)};
    uint32_t sum = UINT32_MAX;

    for (int i = 0; i < CHECKSUM; i++) {
        sum ^= bytes[i];
        sum = sum >> 4 ^ table[sum & 15];
        sum = sum >> 4 ^ table[sum & 15];
    }
    return ~sum;
}

void mci_wire_write(const mci_message *message, uint8_t *bytes)
{
    bytes[VERSION] = MCI_WIRE_VERSION;
    bytes[TYPE] = (uint8_t)message->type;
    put(bytes + RUN, (uint32_t)(message->run >> 32));
    put(bytes + RUN + 4, (uint32_t)message->run);
    put(bytes + FROM, (uint32_t)message->from);
    put(bytes + TO, (uint32_t)message->to);
    put(bytes + SEQUENCE, message->sequence);
    put(bytes + FIRST, (uint32_t)message->first);
    put(bytes + SECOND, (uint32_t)message->second);
    put(bytes + CHECKSUM, checksum(bytes));
}

static bool values_fit_type(const mci_message *message)
{
    switch (message->type) {
    case MCI_ELECT:
    case MCI_ECHO:
        return message->first > 0;
    case MCI_REPORT:
        return message->second <= message->first;
    case MCI_PROBE:
    case MCI_DEGREE:
        return message->second == 0;
    default:
        return message->first == 0 && message->second == 0;
    }
}

mc_status mci_wire_read(const uint8_t *bytes, size_t size, mci_message *message, mc_error *error)
{
    if (size > 0 && bytes[VERSION] != MCI_WIRE_VERSION)
        return mci_fail(error, MC_UNSUPPORTED, "the message has version %d, not %d", bytes[VERSION], MCI_WIRE_VERSION);
    if (size != MCI_WIRE_SIZE)
        return mci_fail(error, MC_PARSE_ERROR, "the message has %zu bytes, not %d", size, MCI_WIRE_SIZE);
    if (get(bytes + CHECKSUM) != checksum(bytes))
        return mci_fail(error, MC_PARSE_ERROR, "the message is damaged: its checksum is wrong");
    if (bytes[TYPE] < MCI_ELECT || bytes[TYPE] > MCI_FINISH)
        return mci_fail(error, MC_PARSE_ERROR, "the message has the unknown type %d", bytes[TYPE]);
    if ((bytes[FROM] | bytes[TO] | bytes[FIRST] | bytes[SECOND]) & 0x80)
        return mci_fail(error, MC_PARSE_ERROR, "the message has a number above %d", INT32_MAX);
    *message = (mci_message){.run = (uint64_t)get(bytes + RUN) << 32 | get(bytes + RUN + 4),
                             .type = (mci_message_type)bytes[TYPE],
                             .from = (mc_node)get(bytes + FROM),
                             .to = (mc_node)get(bytes + TO),
                             .sequence = get(bytes + SEQUENCE),
                             .first = (int32_t)get(bytes + FIRST),
                             .second = (int32_t)get(bytes + SECOND)};
    if (!values_fit_type(message))
        return mci_fail(error, MC_PARSE_ERROR, "the message has values that type %d cannot have", bytes[TYPE]);
    return MC_OK;
}
