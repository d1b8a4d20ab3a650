name: A first submission
about: Two small boards, each just within its bound and just out of it.
instances:
  - family: boards
    puzzle: sliding
    generate: {seed: 1, count: 2, size: 3x3}
    bounds: [twins]
