version: "2"
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gocritic
    - lll
    - unconvert
    - wastedassign
  settings:
    lll:
      line-length: 160
      tab-width: 4
    gocritic:
      disable-all: true
      enabled-checks:
        - initClause
    # Imports run one way. Each rule lists all of the module that its layer may import.
    depguard:
      rules:
        base:
          files: ["**/internal/base/**", "!$test"]
          allow: [$gostd, rbmp/internal/base/]
        mathematics:
          files: ["**/pkg/rbmp/**", "**/pkg/graph/**", "**/pkg/montecarlo/**", "**/pkg/procedure/**", "**/pkg/estimate/**", "!$test"]
          allow: [$gostd, rbmp/internal/base/, rbmp/pkg/rbmp, rbmp/pkg/graph, rbmp/pkg/montecarlo]
        fleet:
          files: ["**/pkg/fleet/**", "!$test"]
          allow: [$gostd, rbmp/internal/base/, rbmp/pkg/graph, rbmp/pkg/montecarlo, rbmp/pkg/estimate, rbmp/pkg/fleet/]
        read:
          files: ["**/internal/read/**", "**/pkg/netfile/**", "!$test"]
          allow:
            [$gostd, rbmp/internal/base/, rbmp/pkg/graph, rbmp/internal/read/, golang.org/x/text/encoding, github.com/ncruces/go-sqlite3,
            rbmp/pkg/fleet, golang.org/x/text/unicode/norm,
            github.com/parquet-go/parquet-go/, github.com/klauspost/compress/, github.com/andybalholm/brotli, github.com/pierrec/lz4]
        stages:
          files: ["**/internal/read/**", "!**/internal/read/format/**"]
          list-mode: lax
          deny:
            - pkg: rbmp/internal/read/format
              desc: the stages of reading get formats only through a table
        draw:
          files: ["**/internal/draw/**", "!$test"]
          allow: [$gostd, rbmp/internal/base/, rbmp/pkg/rbmp, rbmp/pkg/graph, rbmp/internal/draw/, gonum.org/v1/plot, github.com/piglig/go-qr]
        app:
          files: ["**/internal/app/**", "!$test"]
          allow: [$gostd, rbmp/internal/base/, rbmp/pkg/, rbmp/internal/draw/, rbmp/internal/app/]
        param:
          files: ["**/internal/app/param/**", "!$test"]
          allow: [$gostd, rbmp/internal/base/]
        sketch:
          files: ["**/internal/app/sketch/**", "!$test"]
          allow: [$gostd, rbmp/internal/base/, rbmp/pkg/graph, rbmp/internal/draw/, rbmp/internal/app/param]
        task:
          files: ["**/internal/app/task/**", "!$test"]
          allow: [$gostd, rbmp/internal/base/, rbmp/pkg/, rbmp/internal/draw/, rbmp/internal/app/param, rbmp/internal/app/sketch, rbmp/internal/app/task/]
        hosts:
          files: ["**/internal/app/{equation,lesson,town,filehost,toolhost}/**", "!$test"]
          list-mode: lax
          deny: [{pkg: rbmp/internal/app/study}, {pkg: rbmp/internal/app/view}, {pkg: rbmp/internal/app/page}]
        study:
          files: ["**/internal/app/{study,view}/**", "!$test"]
          list-mode: lax
          deny: [{pkg: rbmp/internal/app/page}, {pkg: rbmp/internal/app/filehost}, {pkg: rbmp/internal/app/toolhost}]
        programs:
          files: ["**/internal/site/**", "**/cmd/**", "**/wasm/**", "**/scripts/**", "!$test"]
          list-mode: lax
          deny:
            - pkg: rbmp/internal/test
              desc: only tests may import test support
        browser:
          files: ["!**/wasm/dom/**"]
          list-mode: lax
          deny:
            - pkg: syscall/js
              desc: every call to the browser goes through wasm/dom
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
