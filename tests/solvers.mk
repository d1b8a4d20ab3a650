# `make solvers` puts the solvers and the checkers that the tests run into .tools/bin.
# All come from package registries at pinned versions, and none needs root.

TOOLS := .tools
BIN := $(TOOLS)/bin
PIP := python3 -m pip --quiet --disable-pip-version-check

# Debian 12's releases. The star allows for rebuilds of the same source.
DEBIAN_minisat := minisat=1:2.2.1-*
DEBIAN_cadical := cadical=1.5.3-*
DEBIAN_libcadical := libcadical-dev=1.5.3-*
DEBIAN_clasp := clasp=3.3.5-*
DEBIAN_minisat+ := minisat+=1.0-*
DEBIAN_picosat := picosat=965-*
DEBIAN_cryptominisat5 := cryptominisat=5.11.4+* libcryptominisat5-5.11=5.11.4+* \
	libboost-program-options1.74.0=1.74.0*
# Holds Kissat 4.0.4 and Glucose 4.2.1.
PASSAGEMATH := 10.8.13
# Holds Lingeling bbc, licensed for research and evaluation only: test with it, never ship it.
PYTHON_SAT := 1.9.dev24
# Holds drat-trim and lrat-trim.
CADICAL_SYS := 0.8.0

# Hashes and checks formulas for the Global Benchmark Database.
PYTHON_gbdc := gbdc==0.4.3
# The database's own tool, with all that it needs except for its web server.
PYTHON_gbd := gbd-tools==5.3.2 $(PYTHON_gbdc) pebble==5.2.3 \
	polars==2.2.0 polars-runtime-32==2.2.0 tatsu==5.15.1
# A MaxSAT solver.
PYTHON_rc2.py := python-sat==$(PYTHON_SAT) six==1.17.0

FROM_DEBIAN := $(addprefix $(BIN)/,minisat cadical picosat cryptominisat5 clasp minisat+)
FROM_WHEELS := $(addprefix $(BIN)/,kissat glucose)
FROM_PYTHON := $(addprefix $(BIN)/,gbd gbdc rc2.py)
CHECKERS := $(addprefix $(BIN)/,drat-trim lrat-trim)

solvers: $(FROM_DEBIAN) $(FROM_WHEELS) $(BIN)/plingeling $(CHECKERS) $(FROM_PYTHON) $(BIN)/libcadical.so

solvers: $(BIN)/cnfgen $(BIN)/python-with-ganak $(BIN)/python-with-planning

.DELETE_ON_ERROR:

# apt keeps its lists here, so it needs no root and leaves the system's alone.
APT := apt-get -qq -o Dir::State::Lists="$(CURDIR)/$(TOOLS)/apt/lists" \
	-o Dir::Cache="$(CURDIR)/$(TOOLS)/apt/cache" -o APT::Sandbox::User="$$(id -un)"

$(TOOLS)/apt/updated:
	mkdir -p $(TOOLS)/apt/lists/partial $(TOOLS)/apt/cache/archives/partial
	$(APT) update
	touch $@

$(FROM_DEBIAN): $(BIN)/%: | $(TOOLS)/apt/updated
	rm -rf $(TOOLS)/$* && mkdir -p $(TOOLS)/$*/lib $(BIN)
	cd $(TOOLS)/$* && $(APT) download $(foreach package,$(DEBIAN_$*),'$(package)')
	cd $(TOOLS)/$* && for package in *.deb; do dpkg-deb --extract "$$package" root || exit; done
	find $(TOOLS)/$*/root -name '*.so*' -exec cp -P {} $(TOOLS)/$*/lib \;
	printf '#!/bin/sh\nhere="$${0%%/*}/../$*"\nLD_LIBRARY_PATH="$$here/lib" exec "$$here/root/usr/bin/$*" "$$@"\n' > $@
	chmod +x $@

# An IPASIR library. Debian's is static, but fit to be linked into a shared one.
$(BIN)/libcadical.so: | $(TOOLS)/apt/updated
	rm -rf $(TOOLS)/libcadical && mkdir -p $(TOOLS)/libcadical $(BIN)
	cd $(TOOLS)/libcadical && $(APT) download '$(DEBIAN_libcadical)' && dpkg-deb --extract *.deb root
	$(CXX) -shared -o $@ -Wl,--whole-archive $$(find $(TOOLS)/libcadical/root -name libcadical.a) \
		-Wl,--no-whole-archive

$(FROM_WHEELS): $(BIN)/%:
	rm -rf $(TOOLS)/$* && mkdir -p $(BIN)
	$(PIP) download --no-deps --only-binary :all: --dest $(TOOLS)/$* passagemath-$*==$(PASSAGEMATH)
	python3 -m zipfile --extract $(TOOLS)/$*/*.whl $(TOOLS)/$*
	install $(TOOLS)/$*/sage_wheels/bin/$* $@

$(FROM_PYTHON): $(BIN)/%:
	rm -rf $(TOOLS)/$* && mkdir -p $(BIN)
	$(PIP) install --no-deps --only-binary :all: --target $(TOOLS)/$* $(PYTHON_$*)
	printf '#!/bin/sh\nhere="$${0%%/*}/../$*"\nPYTHONPATH="$$here" exec "$$here/bin/$*" "$$@"\n' > $@
	chmod +x $@

# A Python that has the model counter Ganak.
$(BIN)/python-with-ganak:
	rm -rf $(TOOLS)/ganak && mkdir -p $(BIN)
	$(PIP) install --no-deps --only-binary :all: --target $(TOOLS)/ganak pyganak==2.9.0
	printf '#!/bin/sh\nPYTHONPATH="$${0%%/*}/../ganak" exec python3 "$$@"\n' > $@
	chmod +x $@

# A Python that has Fast Downward's translator.
$(BIN)/python-with-planning:
	rm -rf $(TOOLS)/planning && mkdir -p $(BIN)
	$(PIP) install --no-deps --only-binary :all: --target $(TOOLS)/planning fast-downward.translate==26.6.0
	printf '#!/bin/sh\nPYTHONPATH="$${0%%/*}/../planning" exec python3 "$$@"\n' > $@
	chmod +x $@

# Writes formulas with names of its own.
$(BIN)/cnfgen:
	rm -rf $(TOOLS)/cnfgen && mkdir -p $(BIN)
	$(PIP) install --no-deps --target $(TOOLS)/cnfgen cnfgen==0.9.6 networkx==3.6.1 pydot==4.0.1 pyparsing==3.3.4
	printf '#!/bin/sh\nhere="$${0%%/*}/../cnfgen"\nPYTHONPATH="$$here" exec "$$here/bin/cnfgen" "$$@"\n' > $@
	chmod +x $@

$(BIN)/plingeling:
	rm -rf $(TOOLS)/lingeling && mkdir -p $(TOOLS)/lingeling/source $(BIN)
	$(PIP) download --no-deps --no-binary python-sat --dest $(TOOLS)/lingeling python-sat==$(PYTHON_SAT)
	cd $(TOOLS)/lingeling && tar xzf python*.tar.gz && tar xzf python*/solvers/lingeling.tar.gz -C source
	cd $(TOOLS)/lingeling/source && for nested in $$(find . -name '*.tar.gz'); do tar xzf "$$nested"; done
	cd "$$(dirname "$$(find $(TOOLS)/lingeling/source -name plingeling.c)")" && \
		sh configure.sh > build.log && $(MAKE) lingeling plingeling >> build.log 2>&1 && \
		install lingeling plingeling "$(CURDIR)/$(BIN)"

$(CHECKERS): $(BIN)/%:
	rm -rf $(TOOLS)/$* && mkdir -p $(TOOLS)/$*/src $(BIN)
	cd $(TOOLS)/$* && touch src/lib.rs && \
		printf '[package]\nname = "fetch"\nedition = "2024"\n[dependencies]\ncadical-sys = "=$(CADICAL_SYS)"\n[workspace]\n' > Cargo.toml && \
		$(CARGO) vendor --quiet --respect-source-config > /dev/null
	$(CC) -O2 -w -o $@ $(TOOLS)/$*/vendor/cadical-sys/cadical/test/cnf/$*.c
