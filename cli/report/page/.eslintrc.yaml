root: true
extends: eslint:recommended
env: {browser: true, es6: true}
parserOptions: {ecmaVersion: 2019}
rules:
  # The files share one scope, which tsc checks as a whole.
  no-undef: "off"
  no-unused-vars: [error, {vars: local}]
  eqeqeq: error
  no-var: error
  prefer-const: error
  no-eval: error
  max-len: [error, 100]
  max-lines-per-function: [error, 45]
  quotes: [error, single, {avoidEscape: true}]
  semi: error
  # Names from a model must stay text.
  no-restricted-properties:
    - error
    - {property: innerHTML}
    - {property: outerHTML}
    - {property: insertAdjacentHTML}
    - {object: document, property: write}
