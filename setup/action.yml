name: Set up checkpy and checkpy-teach
description: Put the checkpy and checkpy-teach commands on the PATH of later steps.
runs:
  using: node24
  main: ../dist/setup.js
