# shellcheck shell=sh
# Sourced by the scripts that must work on a fresh machine.

# provides PACKAGE: succeeds if what that Debian package provides is there.
provides() {
    case $1 in
        swi-prolog-nox) command -v "${SWIPL:-swipl}" ;;
        libclang-dev) has_libclang ;;
        libppl-swi) ls /usr/lib/*/ppl/libppl_swiprolog.so* || ls /usr/local/lib/ppl/libppl_swiprolog.* ;;
        chromium) command -v "${CHROMIUM:-chromium}" || command -v chromium-browser || command -v google-chrome ;;
        neovim) command -v nvim ;;
        *) command -v "$1" ;;
    esac >/dev/null 2>&1
}

has_libclang() {
    [ -n "${LIBCLANG_PATH:-}" ] && return
    for library in /usr/lib/llvm*/lib/libclang.so /usr/lib/libclang.so /usr/lib64/libclang.so* \
        /Library/Developer/CommandLineTools/usr/lib/libclang.dylib; do
        [ -e "$library" ] && return
    done
    return 1
}

# install_missing PACKAGE...: installs with apt-get those that are missing.
# Where it cannot, it names them and fails.
install_missing() {
    missing=
    for package in "$@"; do
        provides "$package" || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    if ! command -v apt-get >/dev/null; then
        echo "Please install your system's equivalent of these Debian packages:$missing" >&2
        return 1
    fi
    as_root=
    if [ "$(id -u)" != 0 ]; then
        if ! command -v sudo >/dev/null; then
            echo "Please run, as root: apt-get install$missing" >&2
            return 1
        fi
        as_root=sudo
    fi
    echo "Installing$missing" >&2
    $as_root apt-get -qq update >&2 || echo "Going on with the package lists as they are." >&2
    # shellcheck disable=SC2086  # A list of words.
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq install -y --no-install-recommends $missing >&2
}

# build: installs what the build needs and builds, saying so on standard error.
build() {
    if ! command -v cargo >/dev/null || ! command -v "${CC:-cc}" >/dev/null; then
        echo "Please install Rust (1.88 or later) and a C compiler." >&2
        return 1
    fi
    install_missing swi-prolog-nox libclang-dev m4 make || return
    [ -d lib ] || echo "Building. The first time, GMP takes a few minutes." >&2
    make -s >&2
}
