# A changed export bears on studies that did not change, so the whole tree is checked. What is
# unchanged comes from the cache.
- id: sagitta
  name: sagitta
  description: Checks shafts against their limits. It is built on first use, which needs Rust.
  language: python
  entry: sagitta check --quiet
  args: [.]
  pass_filenames: false
  always_run: true
- id: sagitta-installed
  name: sagitta
  description: Checks shafts against their limits, with the sagitta that is on the PATH.
  language: system
  entry: sagitta check --quiet
  args: [.]
  pass_filenames: false
  always_run: true
