name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    if: github.event_name == 'push' || github.event.pull_request.head.repo.full_name != github.repository
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v5
        with:
          # The oldest Node that the package supports. Set-up fetches a newer one for npm's scripts.
          node-version: '20.19'
          cache: npm
      - run: npm install --global npm@11
      - run: bash .ci/run

  chromatic:
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    env:
      HAS_TOKEN: ${{ secrets.CHROMATIC_PROJECT_TOKEN != '' }}
    steps:
      - uses: actions/checkout@v5
        with:
          # Chromatic finds baselines and changed files in the history.
          fetch-depth: 0
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - if: env.HAS_TOKEN == 'true'
        run: npm run chromatic
        env:
          CHROMATIC_PROJECT_TOKEN: ${{ secrets.CHROMATIC_PROJECT_TOKEN }}
