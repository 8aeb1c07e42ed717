version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - gocritic
    - intrange
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    staticcheck:
      # QF1001 would spell out each negated condition, where a rule reads best as "unless its hypotheses hold".
      checks: [all, -QF1001]
    errcheck:
      exclude-functions:
        # Output goes to a buffer that keeps its first error, or is itself a report of an error.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        - (*bufio.Writer).WriteString
  exclusions:
    rules:
      # A deferred clean-up has no one to tell. Files that are written are closed, and checked, in line.
      - linters: [errcheck]
        source: "^\\s*defer "
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable:
    - gofmt
