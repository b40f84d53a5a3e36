# Sourced by the run scripts, with $root set to the checkout. It writes only to standard error.

say() {
    printf '%s\n' "$*" >&2
}

# Whether what a Debian package provides is here, however it was installed.
provided() {
    case $1 in
    gcc) command -v "${CC:-cc}" ;;
    g++) command -v "${CXX:-c++}" ;;
    libc6-dev) echo '#include <stdio.h>' | ${CC:-cc} -E - ;;
    ninja-build) command -v ninja ;;
    check) pkg-config --exists check ;;
    coinor-libclp-dev) pkg-config --exists clp ;;
    libexpat1-dev) pkg-config --exists expat ;;
    zlib1g-dev) pkg-config --exists zlib ;;
    libgfortran-*-dev) [ -f "$(gcc -print-file-name=libgfortran.a)" ] ;;
    liblemon-dev) pkg-config --exists lemon ;;
    abigail-tools) command -v abidw && command -v abidiff ;;
    graphviz) command -v dot ;;
    locales) command -v localedef && [ -d /usr/share/i18n/charmaps ] ;;
    xz-utils) command -v xz ;;
    python3-*) /usr/bin/python3 -c "import ${1#python3-}" ;; # the python3 on PATH may not see Debian's modules
    *) command -v "$1" ;;
    esac >/dev/null 2>&1
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

install_missing() {
    missing=
    for package; do
        provided "$package" || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    if ! command -v apt-get >/dev/null; then
        say "Please install what these Debian packages provide, and run this again:$missing"
        exit 3
    fi
    if [ "$(id -u)" -ne 0 ] && ! command -v sudo >/dev/null; then
        say "Please run this as root, and then try again: apt-get install$missing"
        exit 3
    fi
    say "Installing with apt-get:$missing"
    as_root apt-get -qq update </dev/null >&2 || say "apt-get update failed; trying the lists at hand."
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends $missing </dev/null >&2 ||
        exit 3
}

# require PACKAGE...: installs what the library is built with and those packages, where they are missing.
# Clp links with zlib, though its package does not depend on zlib1g-dev.
require() {
    install_missing gcc libc6-dev meson ninja-build pkg-config coinor-libclp-dev zlib1g-dev libexpat1-dev "$@"
}

# quietly COMMAND...: shows a command's output only if it fails.
quietly() {
    output=$("$@" 2>&1 </dev/null) && return
    say "$output"
    exit 3
}

# configure FOLDER [MESON OPTION...]: sets a build folder up, unless that is done.
configure() {
    folder=$1
    shift
    [ ! -f "$root/$folder/build.ninja" ] || return 0
    say "Configuring in $folder/"
    quietly meson setup "$@" "$root/$folder" "$root"
}

# build FOLDER [TARGET...]: says nothing if nothing has changed.
build() {
    folder=$1
    shift
    case $(ninja -C "$root/$folder" -n "$@" 2>&1) in
    *"no work to do"*) return ;;
    esac
    say "Building in $folder/"
    quietly ninja --quiet -C "$root/$folder" "$@"
}
