# Set the variable SAGITTA_WHEEL to the path or URL of a Linux wheel.
sagitta:
  image: python:3-slim
  parallel: 2
  variables:
    SAGITTA_CACHE_DIR: .sagitta-cache
  cache:
    key: sagitta-$CI_NODE_INDEX
    paths: [.sagitta-cache]
    when: always
  before_script:
    - pip install "$SAGITTA_WHEEL"
  script:
    # GitLab leaves the index unset if `parallel` is taken out.
    - shard="${CI_NODE_INDEX:-1}/${CI_NODE_TOTAL:-1}"
    - sagitta check . --shard "$shard" --format junit > sagitta-junit.xml || true
    - sagitta check . --shard "$shard" --quiet
  artifacts:
    when: always
    reports:
      junit: sagitta-junit.xml
