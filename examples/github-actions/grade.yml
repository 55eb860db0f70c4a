# Grades submissions/ against lesson/ on four machines at once, and joins their results in grades.csv.
# Copy it to .github/workflows/, and set the variable REDGREEN_ARCHIVE to the URL of a release archive.
name: Grade
on: workflow_dispatch

jobs:
  grade:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        share: [0, 1, 2, 3]
    steps:
      - uses: actions/checkout@v4
      - name: Install Redgreen
        env:
          ARCHIVE: ${{ vars.REDGREEN_ARCHIVE }}
        run: |
          mkdir "$RUNNER_TEMP/redgreen"
          curl -fsSL "$ARCHIVE" | tar --strip-components=1 -xz -C "$RUNNER_TEMP/redgreen"
          echo "$RUNNER_TEMP/redgreen" >> "$GITHUB_PATH"
      - name: Grade every fourth submission
        env:
          SHARE: ${{ matrix.share }}
        run: |
          all=(submissions/*) mine=()
          for ((i = SHARE; i < ${#all[@]}; i += 4)); do mine+=("${all[i]}"); done
          if ((${#mine[@]})); then redgreen grade lesson "${mine[@]}" --format csv; fi > "share-$SHARE.csv"
      - uses: actions/upload-artifact@v4
        with:
          name: share-${{ matrix.share }}
          path: share-*.csv

  join:
    needs: grade
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: awk 'NR == 1 || FNR > 1' share-*.csv > grades.csv
      - uses: actions/upload-artifact@v4
        with:
          name: grades
          path: grades.csv
