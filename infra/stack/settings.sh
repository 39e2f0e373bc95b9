# shellcheck shell=bash disable=SC2154
# The stack's folder, passwords and ports. They last from one start to the next.

declare -A port

lock_state() {
  [[ -O $state ]] || fail "$state belongs to another user; set HEADROOM_STACK_DIR"
  exec 9>"$state/lock"
  flock 9
}

open_state() {
  umask 077
  (umask 066 && mkdir -p "$state")
  lock_state
  # Under root, the database runs as another user, who must be able to pass through.
  ((EUID != 0)) || chmod go+x "$state"
  mkdir -p "$state"/{run,logs,ports,secrets}
  local name
  for name in database broker service; do
    [[ -s $state/secrets/$name ]] || od -An -tx1 -N24 /dev/urandom | tr -d ' \n' >"$state/secrets/$name"
  done
  for name in "${everything[@]}" broker-erlang "${services[@]/%/-grpc}"; do
    choose_port "$name"
  done
}

is_listening() {
  grep -qsE "^ *[0-9]+: [0-9A-F]+:$(printf %04X "$1") [0-9A-F]+:0000 0A" /proc/net/tcp /proc/net/tcp6
}

choose_port() {
  local name=$1 chosen
  chosen=$(cat "$state/ports/$name" 2>/dev/null || true)
  if ! is_running "${name%-*}"; then
    if [[ $name == coordinator && ${HEADROOM_PORT:-0} != 0 ]]; then
      chosen=$HEADROOM_PORT
    else
      # Below the range from which the kernel gives ports to outgoing connections.
      while [[ -z $chosen || " ${port[*]} " == *" $chosen "* ]] || is_listening "$chosen"; do
        chosen=$((15000 + RANDOM % 17000))
      done
    fi
  fi
  port[$name]=$chosen
  echo "$chosen" >"$state/ports/$name"
}

service_settings() {
  echo "HEADROOM_BROKER=amqp://headroom:$(<"$state/secrets/broker")@127.0.0.1:${port[broker]}"
  echo "HEADROOM_DATABASE=Host=127.0.0.1;Port=${port[database]};Database=postgres;Username=headroom;Password=$(<"$state/secrets/database")"
  echo "HEADROOM_COORDINATOR=http://127.0.0.1:${port[coordinator-grpc]}"
  if [[ -z ${HEADROOM_SERVICE_TOKEN:-} && -n ${HEADROOM_VIEWER_TOKEN:-}${HEADROOM_OPERATOR_TOKEN:-}${HEADROOM_OPERATOR_TOKEN_FILE:-} ]]; then
    echo "HEADROOM_SERVICE_TOKEN=$(<"$state/secrets/service")"
  fi
}
