# shellcheck shell=bash disable=SC2154
# Starts and stops the stack's processes. Each is known by its id and start time, as an id alone may pass to a stranger.

fail() {
  echo "error: $*" >&2
  exit 1
}

start_time() {
  local stat fields
  stat=$(cat "/proc/$1/stat" 2>/dev/null) || return 1
  read -ra fields <<<"${stat##*) }"
  [[ ${fields[0]} != Z ]] && echo "${fields[19]}"
}

is_running() {
  local pid started
  [[ -f $state/run/$1 ]] && read -r pid started <"$state/run/$1" && [[ $(start_time "$pid") == "$started" ]]
}

# launch PART COMMAND...: runs the command in a session of its own, holding none of the caller's files open.
launch() {
  local part=$1
  shift
  (cd "$state" && exec setsid "$@") </dev/null >>"$state/logs/$part.log" 2>&1 9>&- &
  echo "$! $(start_time $! || echo never)" >"$state/run/$part"
}

stop_process() {
  local pid signal=TERM tries
  if is_running "$1"; then
    read -r pid _ <"$state/run/$1"
    # On TERM, PostgreSQL would wait for its clients to leave.
    [[ $1 != database ]] || signal=INT
    kill -s "$signal" "$pid" || true
    for ((tries = 0; tries < 400; tries++)); do
      is_running "$1" || break
      sleep 0.1
    done
    ! is_running "$1" || kill -s KILL -- "-$pid"
  fi
  rm -f "$state/run/$1"
}

# await PART COMMAND...: waits until the command succeeds.
await() {
  local part=$1 deadline=$((SECONDS + 180))
  shift
  until is_running "$part" && "$@"; do
    if ! is_running "$part" || ((SECONDS > deadline)); then
      tail -n 15 "$state/logs/$part.log" >&2
      fail "$part did not become ready; see $state/logs/$part.log"
    fi
    sleep 0.2
  done
}
