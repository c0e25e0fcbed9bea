# pack_install/2 runs `make`, `make check` and `make install`.
# `SWIPL=/path/to/swipl make` builds for that installation.

SWIPL ?= swipl
CARGO ?= cargo
DIST ?= .

# The pack system's flags are meant for C plug-ins and have no -O: GMP would be
# built again, unoptimised.
ifdef SWIPL_PACK_VERSION
unexport CC CXX LD CFLAGS LDFLAGS
endif

PROLOG = "$(SWIPL)" -f none --no-packs -q --on-error=status
flag = $(shell $(PROLOG) -g 'current_prolog_flag($(1), V), write(V)' -t halt 2>/dev/null)

ARCH := $(call flag,arch)
EXECUTABLE := $(call flag,executable)
INSTALLATION := $(EXECUTABLE) $(call flag,version)
KERNEL := lib/$(ARCH)/term_infer_kernel.$(call flag,shared_object_extension)
FOR_CARGO := build/swipl-$(firstword $(shell echo "$(INSTALLATION)" | cksum))
WITH_PROLOG = SWIPL="$(CURDIR)/$(FOR_CARGO)"
NAME := term_infer-$(shell sed -n "s/^version('\(.*\)')\.$$/\1/p" pack.pl)
SOURCES := $(shell find prolog -name '*.pl')
COMMANDS := bin/term_infer bench/run scripts/example scripts/test
SHIPPED := $(wildcard pack.pl Makefile README.md LICENSE Cargo.toml Cargo.lock build.rs \
	.gitignore bench bin c docs examples prolog scripts src tests)

.PHONY: all commands kernel prolog check check-rust test-rust install dist clean distclean FORCE
.NOTPARALLEL:

all: commands kernel prolog

# pack_install/2 copies a file:// URL without its permissions.
commands:
	@for file in $(COMMANDS); do test -x $$file || chmod +x $$file || exit; done

# The crate swipl-fli parses what $SWIPL prints, so that must not read the user's
# init.pl. The name changes with the installation, which makes Cargo bind it anew.
$(FOR_CARGO):
	@test -n "$(ARCH)" || { echo "Cannot run $(SWIPL): install SWI-Prolog, or set SWIPL." >&2; exit 1; }
	@mkdir -p build
	@printf '%s\n' '#!/bin/sh' \
	    'case $$1 in --dump-*) ;; *) set -- -f none --no-packs "$$@" ;; esac' \
	    'exec "$(EXECUTABLE)" "$$@"' > $@.$$$$ && chmod +x $@.$$$$ && mv -f $@.$$$$ $@

# Cargo says where it put the library, which its configuration may change. That
# is renamed into place because a running Prolog may have the old one mapped.
kernel: $(FOR_CARGO)
	$(WITH_PROLOG) $(CARGO) build --release --locked --message-format=json-render-diagnostics > build/cargo.json
	@mkdir -p lib/$(ARCH)
	@built=$$(sed -nE 's/.*"([^"]*libterm_infer_kernel\.(so|dylib))".*/\1/p' build/cargo.json); \
	cmp -s "$$built" $(KERNEL) || { cp "$$built" $(KERNEL).$$$$ && mv -f $(KERNEL).$$$$ $(KERNEL); }

check-rust: $(FOR_CARGO)
	$(CARGO) fmt --check
	$(WITH_PROLOG) $(CARGO) clippy --release --locked --all-targets --quiet -- -D warnings

test-rust: $(FOR_CARGO)
	$(WITH_PROLOG) $(CARGO) test --release --locked --quiet

prolog: build/state

# What bin/term_infer needs to tell whether the saved state is still good.
build/installation: FORCE
	@mkdir -p build
	@printf '%s\n' "$(EXECUTABLE)" "$$(pwd -P)" "$(INSTALLATION)" > $@.$$$$; \
	touch -r "$(EXECUTABLE)" $@.$$$$; \
	if cmp -s $@.$$$$ $@ && ! [ $@ -nt $@.$$$$ ] && ! [ $@ -ot $@.$$$$ ]; then rm $@.$$$$; \
	else rm -f build/state build/state-listing; mv -f $@.$$$$ $@; fi

build/state: build/installation $(SOURCES) scripts/precompile.pl
	@find prolog -name '*.qlf' -exec rm -f {} +
	$(PROLOG) -g compile_modules -t halt scripts/precompile.pl
	$(PROLOG) -g "save_command(listing, '$@-listing')" -t halt scripts/precompile.pl
	$(PROLOG) -g "save_command(verdicts, '$@')" -t halt scripts/precompile.pl

check: all
	$(PROLOG) tests/run.pl -- --quick

# A pack is used where it was built.
install: all

dist:
	rm -rf build/$(NAME)
	mkdir -p build/$(NAME)
	cp -R $(SHIPPED) build/$(NAME)
	find build/$(NAME) -name '*.qlf' -exec rm -f {} +
	tar -C build -czf "$(DIST)/$(NAME).tgz" $(NAME)
	rm -rf build/$(NAME)

clean:
	rm -rf build term_infer-*.tgz
	find prolog -name '*.qlf' -exec rm -f {} +

distclean: clean
	rm -rf lib target
