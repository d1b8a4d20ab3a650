# The solvers that puzzlesat knows. This file is compiled in; docs/solvers.md explains every key.
#
# To add one, put three lines in ~/.config/puzzlesat/solvers.yaml, ./solvers.yaml or a --config file:
#
#   solvers:
#     mine:
#       command: [/opt/bin/mine, "{cnf}"]

default: builtin-kissat

solvers:
  builtin-kissat:
    command: ["builtin:kissat", "{cnf}"]
    plain: [--plain]
    ordered: &kissat-ordered
      arguments: [--plain, --bump=0, --restart=0, --stable=0, --tumble=0, --reorder=0, --randec=0, --reduceint=20]
    seed: ["--seed={seed}"]
    proof: ["{proof}"]
    statistics: &builtin
      conflicts: '^c conflicts: ([0-9]+)'
      decisions: '^c decisions: ([0-9]+)'
      propagations: '^c propagations: ([0-9]+)'

  builtin-cadical:
    command: ["builtin:cadical", "{cnf}"]
    ordered: &cadical-ordered
      arguments: [--inprocessing=0, --bump=0, --restart=0, --stabilize=0, --reduceint=20]
    seed: ["--seed={seed}"]
    proof: ["{proof}"]
    lrat: [--lrat, "{proof}"]
    statistics: *builtin

  kissat:
    command: [kissat, "{cnf}"]
    plain: [--plain]
    ordered: *kissat-ordered
    try-hints: true
    seed: ["--seed={seed}"]
    proof: ["{proof}"]
    version: {arguments: [--version]}
    fallback: builtin-kissat
    install: "brew install kissat, or build https://github.com/arminbiere/kissat"
    # An indented count is a part of some total.
    statistics: &name-then-count
      conflicts: '^(?:c |c[0-9]+ +)?conflicts *: *([0-9.]+[KM]?)'
      decisions: '^(?:c |c[0-9]+ +)?decisions *: *([0-9.]+[KM]?)'
      propagations: '^(?:c |c[0-9]+ +)?propagations *: *([0-9.]+[KM]?)'
      restarts: '^(?:c |c[0-9]+ +)?restarts *: *([0-9.]+[KM]?)'

  cadical:
    command: [cadical, "{cnf}"]
    ordered: *cadical-ordered
    try-hints: true
    seed: ["--seed={seed}"]
    proof: ["{proof}"]
    # Before 1.9.0 its binary form was not the one that checkers read.
    lrat: [--lrat, --no-binary, "{proof}"]
    version: {arguments: [--version]}
    fallback: builtin-cadical
    install: "apt install cadical, or brew install cadical"
    statistics:
      conflicts: '^c conflicts: *([0-9]+)'
      decisions: '^c decisions: *([0-9]+)'
      # Its proof checkers count propagations too, but not in millions a second.
      propagations: '^c propagations: *([0-9]+)(?: +[0-9.]+ M|$)'
      restarts: '^c restarts: *([0-9]+)'

  minisat:
    command: [minisat, "{cnf}", "{result}"]
    output: minisat
    seed: [-rnd-init, "-rnd-seed={seed}"]
    install: "apt install minisat, or brew install minisat"
    statistics: *name-then-count

  glucose:
    command: [glucose, -model, "{cnf}"]
    seed: [-rnd-init, "-rnd-seed={seed}"]
    proof: [-certified, "-certified-output={proof}"]
    version: {arguments: [--help], pattern: 'This is glucose ([0-9.]+)'}
    install: "build https://github.com/audemard/glucose"
    statistics: *name-then-count

  picosat:
    command: [picosat, -v, "{cnf}"]
    seed: [-s, "{seed}"]
    proof: [-R, "{proof}"]
    version: {arguments: [--version]}
    install: "apt install picosat, or brew install picosat"
    statistics: &count-then-name
      conflicts: '^c +([0-9]+) conflicts'
      decisions: '^c +([0-9]+) decisions'
      propagations: '^c +([0-9]+) propagations'
      restarts: '^c +([0-9]+) restarts'

  # Its proofs are FRAT, not DRAT, so none is declared.
  cryptominisat:
    command: [cryptominisat5, "{cnf}"]
    seed: [-r, "{seed}"]
    threads: [-t, "{threads}"]
    version: {arguments: [--version], pattern: 'CryptoMiniSat version ([0-9.]+)'}
    install: "apt install cryptominisat, or brew install cryptominisat"
    statistics: *name-then-count

  lingeling:
    command: [lingeling, "{cnf}"]
    seed: ["--seed={seed}"]
    version: {arguments: [--version], pattern: '^([0-9a-z.]+)'}
    install: "build https://github.com/arminbiere/lingeling"
    statistics: *count-then-name

  plingeling:
    command: [plingeling, "{cnf}"]
    threads: [-t, "{threads}"]
    # It has no flag for its version, but opens every run with it.
    version: {arguments: [/dev/null], pattern: '^c Version ([0-9a-z.]+)'}
    install: "build https://github.com/arminbiere/lingeling"
    statistics:
      conflicts: '^c [0-9]+ decisions, ([0-9]+) conflicts'
      decisions: '^c ([0-9]+) decisions'
      # It prints a stray 0 after the count.
      propagations: '^c ([0-9]+)0 propagations'

  # Each thread prints its own statistics; these are the last thread's.
  gimsatul:
    command: [gimsatul, "{cnf}"]
    threads: ["--threads={threads}"]
    proof: ["{proof}"]
    version: {arguments: [--version]}
    unknown-exit: 0
    install: "build https://github.com/arminbiere/gimsatul"
    statistics: *name-then-count

  # It prints its model only with -vv. The other options are those of its entry in the MaxSAT Evaluation.
  rc2:
    command: [rc2.py, -vv, --adapt, --exhaust, --minimize, "{cnf}"]
    reads: [wcnf]
    install: "pip install python-sat"

  clasp:
    command: [clasp, --quiet=1, --stats, "{cnf}"]
    reads: [cnf, old-wcnf, opb]
    seed: ["--seed={seed}"]
    version: {arguments: [--version], pattern: 'clasp version ([0-9.]+)'}
    install: "apt install clasp, or brew install clingo"
    statistics:
      conflicts: '^c Conflicts *: ([0-9]+)'
      decisions: '^c Choices *: ([0-9]+)'
      restarts: '^c Restarts *: ([0-9]+)'

checkers:
  drat-trim:
    command: [drat-trim, "{cnf}", "{proof}"]
    format: drat
    # It verifies a formula that is contradictory as it is read, and then exits 1.
    verified-exit: [0, 1]
    install: "build https://github.com/marijnheule/drat-trim"

  lrat-trim:
    command: [lrat-trim, "{cnf}", "{proof}"]
    format: lrat
    verified-exit: 20
    install: "build https://github.com/arminbiere/lrat-trim"

  rate:
    command: [rate, --skip-unit-deletions, "{cnf}", "{proof}"]
    format: drat
    install: "cargo install rate"

translators:
  minizinc:
    command: [minizinc]
    install: "apt install minizinc, or brew install minizinc"

  fast-downward:
    command: [python3, -m, fast_downward.translate]
    missing: "No module named '?fast_downward"
    install: "pip install fast-downward.translate"
