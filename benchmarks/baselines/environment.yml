channels: [conda-forge]
dependencies: [python=3.12, highspy=1.15, numpy=2.4, scipy=1.17]
