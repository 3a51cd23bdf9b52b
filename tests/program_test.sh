#!/bin/bash
# The program as a process: exit statuses, files, pipes, and a cap on memory. Its argument is the program.
set -u
program=$(realpath "$1")
source=$(realpath "$(dirname "$0")/..")
cd "$(mktemp -d)" || exit 1
trap 'rm -rf "$PWD"' EXIT
failures=0

# expect STATUS WORDS ARGUMENTS...: the words are in what the program prints on either stream.
expect() {
  local output status
  output=$("$program" "${@:3}" 2>&1)
  status=$?
  if [ "$status" -ne "$1" ] || [[ $output != *"$2"* ]]; then
    echo "FAILED: ${*:3}: status $status, output ${output:0:300}"
    failures=$((failures + 1))
  fi
}
check() { "$@" || { failures=$((failures + 1)) && echo "FAILED: $*"; }; }

expect 0 "exactpadics solve -p" --help
expect 0 "exactpadics 0." --version
expect 0 "3 + 2*5 + O(5^2)" eval -p 5 13 --prec 2
expect 0 '"value":"21"' eval -p5 -2^2 --prec 2 --json
expect 0 "x + 1 + O(5)" factor -p 5 '-x^2 + 1' --prec 1 --engine getter
expect 0 "y = 2 + O(5)" solve -p 5 '[x - 1, y - 2x]' --prec 1
expect 0 "objects: 3" eval -p 5 1+2 --stats
expect 0 '"label":"4T5"' galois -p 2 'x^4 + 2x + 2' --json
expect 3 "squarefree" galois -p 2 '(x + 1)^2'
expect 0 '"automorphisms":2}],"count":3}' extensions -p 3 --degree 2 --json
expect 0 '{"count":0,"fields":[]}' extensions -p 3 --degree 2 --e 3 --json
expect 2 "there are 6999011 such fields" extensions -p 2 --degree 16 --max-fields 1000
expect 2 "integer" extensions -p 2 --degree four
expect 0 "5: degree 4" subfields -p 2 --ext 'z^4 + 1' --svg lattice.svg
check [ "$(grep -c '<circle' lattice.svg)" -eq 5 ]
check [ "$(grep -c '<path' lattice.svg)" -eq 6 ]
expect 2 "column 6" factor -p 5 'x^2 +'
expect 2 "not prime" eval -p 6 1
expect 2 "unknown command" frobnicate
expect 2 "-p is required" eval 1
expect 2 "No such file" eval -p 5 @missing
expect 2 "'degree'" factor -p 5 x^11 --limit degree=10
expect 2 deadline valuation -p 5 'gamma(1/2)^2 + 1' --max-prec 9999999 --timeout 0.05
expect 3 '"kind":"domain"' eval -p 5 1/0 --json
expect 4 --max-prec valuation -p 5 'gamma(1/2)^2 + 1' --max-prec 100

printf '\xff\xfe2\x00^\x00\r\x00\n\x003\x00' >utf16.txt
expect 0 '"value":"8"' eval -p 5 @utf16.txt --json
expect 0 '"value":"8"' eval -p 5 - --json <utf16.txt
expect 0 "slope -1/2" newton -p 2 'x^2 + 2' --svg polygon.svg --dot dag.dot
check grep -q '</svg>' polygon.svg
check grep -q '^digraph' dag.dot
expect 1 "cannot write" field -p 2 --svg missing/field.svg

for n in $(seq 20000); do echo "{\"id\": $n, \"command\": \"eval\", \"p\": 5, \"input\": \"1/3\"}"; done >batch.jsonl
expect 0 '{"id":20000,' batch --jobs 2 batch.jsonl
expect 1 '{"id":20000,' batch < <(echo oops | cat - batch.jsonl)
"$program" batch batch.jsonl >/dev/full 2>/dev/null
check test $? -eq 1
"$program" batch --jobs 2 batch.jsonl 2>/dev/null | head -n 1 >/dev/null
check test "${PIPESTATUS[0]}" -eq 1

expect 2 '"kind":"input"' eval 1 --json
expect 2 "write --json" factor -p 5 -json
expect 2 "timeout" eval -p 5 1 --timeout ''
expect 2 "file name is missing" newton -p 2 x --svg --json
expect 2 "not UTF-8" newton -p 2 $'\xe0\x83\xa9'

# A run that is killed in the middle of a line, and resumed, gives the answers of a whole one.
"$program" batch batch.jsonl >whole.jsonl
head -c 100003 whole.jsonl >resumed.jsonl
# shellcheck disable=SC2094 # the program reads the file before it adds to it
"$program" batch --jobs 2 --resume resumed.jsonl batch.jsonl >>resumed.jsonl
check cmp -s whole.jsonl resumed.jsonl
for bytes in 100003 $(($(head -n 50 whole.jsonl | wc -c) - 1)); do
  head -c "$bytes" whole.jsonl >resumed.jsonl
  "$program" batch --resume resumed.jsonl batch.jsonl | tee -a resumed.jsonl >/dev/null
  check cmp -s whole.jsonl resumed.jsonl
done
printf 'my notes' >notes.txt
expect 2 "cannot resume" batch --resume notes.txt batch.jsonl
check test -s notes.txt
expect 2 "no answer" batch --resume batch.jsonl batch.jsonl

# The second request never ends. Killing its worker costs one answer, and Ctrl-C keeps those before it.
endless='{"command": "valuation", "p": 5, "input": "gamma(1/2)^2 + 1", "max_prec": 99999999}'
{ head -n 1 batch.jsonl && echo "$endless" && tail -n 1 batch.jsonl; } >endless.jsonl
start_endless() {
  : >partial.jsonl
  env "$@" "$program" batch endless.jsonl >>partial.jsonl &
  until [ -s partial.jsonl ]; do sleep 0.05; done
}
worker_of() { grep -ls "^PPid:[[:space:]]*$1\$" /proc/[0-9]*/status | cut -d / -f 3; }
start_endless --ignore-signal=INT
kill -INT $!
sleep 0.2
kill -KILL "$(worker_of $!)"
wait $!
check test $? -eq 1
check grep -q 'was killed' partial.jsonl
check grep -q '"id":20000,"value"' partial.jsonl
start_endless --default-signal=INT
kill -INT $!
wait $!
check cmp -s partial.jsonl <(head -n 1 whole.jsonl)
# A worker that is in the midst of a request ends with its parent.
start_endless
worker=$(worker_of $!)
kill -KILL $!
wait $! 2>/dev/null
for _ in $(seq 100); do grep -qs '^State:.[RS]' "/proc/$worker/status" && sleep 0.05; done
check test -z "$(grep -s '^State:.[RS]' "/proc/$worker/status")"
# A shell's status does not tell death by a signal from an exit with 130.
check python3 -c "
import signal, subprocess, sys
run = subprocess.Popen(['env', '--default-signal=INT', sys.argv[1], 'batch', 'endless.jsonl'], stdout=subprocess.PIPE)
run.stdout.readline()
run.send_signal(signal.SIGINT)
sys.exit(run.wait() != -signal.SIGINT)" "$program"

# A worker that dies between two requests costs no answer.
mkfifo requests
: >partial.jsonl
"$program" batch requests >>partial.jsonl &
{
  head -n 1 batch.jsonl
  until [ -s partial.jsonl ]; do sleep 0.05; done
  kill -KILL "$(worker_of $!)"
  sed -n 2p batch.jsonl
} >requests
wait $!
check cmp -s partial.jsonl <(head -n 2 whole.jsonl)

printf 'x^2 + 1\n-x^2 +* 1\n-x^3 + 2\n' >list.txt
expect 1 '{"id":3,"order":6' galois -p 2 --each list.txt --json --jobs 2
expect 1 "input error: line 2" galois -p 2 --each list.txt
expect 1 "discriminant valuation: 2" field -p 2 --each list.txt
expect 2 "--each" factor -p 2 @list.txt
expect 2 "INPUT is required" factor -p 2
expect 4 "--max-prec" valuation -p 5 'gamma(1/2)^2 + 1' --max-prec 30

expect 2 "--e must be an integer" extensions -p 2 --degree 2 --e ''
expect 2 "--prec must be an integer" eval -p 2 1 --prec ''

# The 59 quartic fields over Q_2, as a table that is cut short and resumed.
census=(extensions -p 2 --degree 4 --invariants --csv)
"$program" "${census[@]}" --jobs 2 >table.csv
check test "$(wc -l <table.csv)" -eq 60
# Serre's formula: over the totally ramified ones, the sum of 2^(3 - c) over the number of automorphisms is 1.
check test "$(awk -F , '$3 ~ /^2.1.4/ { mass += 2 ^ (3 - $7) / $10 } END { print mass }' table.csv)" = 1
head -c 3000 table.csv >resumed.csv
# shellcheck disable=SC2094 # resuming reads the file that it extends
"$program" "${census[@]}" --resume resumed.csv >>resumed.csv
check cmp table.csv resumed.csv
expect 1 '"family":"2.1.2.2a"' invariants -p 2 --each list.txt --json
expect 0 '"root_number":"i"' invariants -p 2 --ext 'i^2 + 1' --no-group --json
expect 0 '"family":"3.1.2.1a"' families -p 3 --degree 2 --json
expect 2 "family" extensions -p 2 --degree 4 --family 2.1.4.7a
expect 3 "singular" conductor -p 2 'x^2 (x^4 + 1)'
expect 3 "genus 2" conductor -p 2 'x^3 + 1'

# Each system is told its own command.
mkdir tools
advice() { rm -f tools/* && ln -s /bin/true "tools/$1" && CONDA_PREFIX=${2:-} PATH=$PWD/tools "$source/packaging/advise" g++ libntl-dev; }
check grep -q 'run: brew install ntl$' <(advice brew)
check grep -q 'run: sudo dnf install gcc-c++ ntl-devel$' <(advice dnf)
check grep -q 'run: sudo pacman -S --needed gcc ntl$' <(advice pacman)
check grep -q 'run: conda install --channel conda-forge cxx-compiler ntl$' <(advice brew /opt/conda)

ulimit -v 1000000
expect 0 '{"id":20000,' batch --jobs 128 batch.jsonl
expect 2 deadline factor -p 2 'x^90001 + x^3 + 1' --timeout 0.1
expect 2 "GMP's" eval -p 5 1/3 --prec 100000000000 --limit precision=1000000000000 --limit size_bits=1000000000000000
expect 2 "'memory'" eval -p 5 1/3 --prec 3000000000 --limit precision=1000000000000 --limit size_bits=1000000000000000
expect 2 "'precision'" eval -p 3 1/2 --prec 1000000000000000
expect 2 "'size_bits'" factor -p 3 '(x^500 - 1/2)(x + 1)^500' --prec 1000000
expect 2 "limit" factor -p 3 '(x + 2)^99999'
expect 2 "limit" eval -p 3 '3^-(10^12) + 1/2'
expect 2 "limit" solve -p 3 '(x + y + z + 1)^1000' y z
exit $((failures > 0))
