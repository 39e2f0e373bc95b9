# shellcheck shell=bash disable=SC2154
# How each part of the stack starts, and when it is ready.

start_part() {
  case $1 in
    database) start_database ;;
    epmd) start_epmd ;;
    broker) start_broker ;;
    *) start_service "$1" ;;
  esac
}

await_part() {
  case $1 in
    database) await database "$(postgres_folder)/pg_isready" -q -h 127.0.0.1 -p "${port[database]}" -U headroom -d postgres ;;
    epmd | broker) await "$1" is_listening "${port[$1]}" ;;
    *) await "$1" env -u HEADROOM_TLS_CERT "$infra/ready" "${port[$1]}" ;;
  esac
}

postgres_folder() {
  local newest
  newest=$(printf '%s\n' /usr/lib/postgresql/*/bin/postgres | sort -V | tail -n 1)
  [[ -x $newest ]] || fail "PostgreSQL is not installed: apt-get install postgresql"
  dirname "$newest"
}

start_database() {
  local bin as=() data=$state/postgres
  bin=$(postgres_folder)
  mkdir -p "$data"
  if ((EUID == 0)); then
    # PostgreSQL refuses to run as root.
    as=(setpriv --reuid postgres --regid postgres --clear-groups)
    chown postgres: "$data"
    "${as[@]}" test -w "$data" || fail "the user postgres cannot reach $data; set HEADROOM_STACK_DIR to a folder under /tmp or /var/tmp"
  fi
  if [[ ! -d $data/data ]]; then
    rm -rf "$data/new"
    "${as[@]}" tee "$data/password" <"$state/secrets/database" >/dev/null
    (cd "$data" && "${as[@]}" "$bin/initdb" -D new -U headroom --pwfile password -A scram-sha-256 -E UTF8 --no-locale --no-sync) \
      >>"$state/logs/database.log" 2>&1 || fail "initdb failed; see $state/logs/database.log"
    rm "$data/password"
    mv "$data/new" "$data/data"
  fi
  launch database "${as[@]}" "$bin/postgres" -D "$data/data" -h 127.0.0.1 -p "${port[database]}" -c unix_socket_directories=
}

# Debian and conda-forge each put a wrapper on the PATH, which would override the stack's own folders.
broker_program() {
  local program
  for program in "$broker_prefix"/lib/rabbitmq/{bin,sbin}/rabbitmq-server; do
    [[ ! -x $program ]] || { echo "$program" && return; }
  done
  fail "RabbitMQ is not installed in $broker_prefix: apt-get install rabbitmq-server, or set HEADROOM_BROKER_PREFIX"
}

# Erlang's port mapper. The stack has its own, so that it neither needs nor disturbs the machine's.
start_epmd() {
  broker_program >/dev/null
  launch epmd env PATH="$broker_prefix/bin:$PATH" epmd -address 127.0.0.1 -port "${port[epmd]}"
}

start_broker() {
  local home=$state/rabbitmq program
  program=$(broker_program)
  is_running epmd || start_epmd
  await_part epmd
  mkdir -p "$home"
  echo '[].' >"$home/enabled_plugins"
  cat "$infra/rabbitmq/headroom.conf" - "${HEADROOM_BROKER_CONF:-/dev/null}" >"$home/rabbitmq.conf" <<END
listeners.tcp.1 = 127.0.0.1:${port[broker]}
default_user = headroom
default_pass = $(<"$state/secrets/broker")
END
  # RUNNING_UNDER_SYSTEMD makes the script become the server, so that the process id is the server's own.
  launch broker env HOME="$home" PATH="$broker_prefix/bin:$PATH" RUNNING_UNDER_SYSTEMD=true \
    ERL_EPMD_ADDRESS=127.0.0.1 ERL_EPMD_PORT="${port[epmd]}" \
    RABBITMQ_NODENAME=headroom@localhost RABBITMQ_DIST_PORT="${port[broker-erlang]}" RABBITMQ_LOGS=- \
    RABBITMQ_CONF_ENV_FILE=/dev/null RABBITMQ_CONFIG_FILE="$home/rabbitmq.conf" RABBITMQ_ADVANCED_CONFIG_FILE="$home/advanced.config" \
    RABBITMQ_ENABLED_PLUGINS_FILE="$home/enabled_plugins" RABBITMQ_MNESIA_BASE="$home/data" RABBITMQ_LOG_BASE="$home" \
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS='+sbwt none +sbwtdcpu none +sbwtdio none -start_epmd false -kernel inet_dist_use_interface {127,0,0,1}' \
    "$program"
}

build() {
  local elsewhere=() service
  HEADROOM_BIN=$state/bin
  for service in "${services[@]}"; do
    # A running service's files must not change under it.
    ! is_running "$service" || [[ ! -d $HEADROOM_BIN ]] || return 0
  done
  echo "Building" >&2
  # A publish replaces only older files, so some of another release could stay.
  rm -rf "$HEADROOM_BIN"
  [[ -w $repository/services/Cli ]] || elsewhere=(--artifacts-path "$state/build")
  (umask 022 && dotnet publish "$repository/services/Cli" -c Release -o "$HEADROOM_BIN" --disable-build-servers -v quiet "${elsewhere[@]}") >&2 9>&-
}

start_service() {
  [[ -n ${HEADROOM_BIN:-} ]] || build
  local part program
  program=$(realpath -m "$HEADROOM_BIN/Headroom.${1^}.dll")
  [[ -f $program ]] || fail "$program is missing"
  for part in database broker; do
    ! is_running "$part" || await_part "$part"
  done
  (
    # Settings go by the environment: a command line can be read by every user.
    while read -r setting; do export "${setting?}"; done < <(service_settings)
    [[ -z ${HEADROOM_DAILY_CASE:-} ]] || HEADROOM_DAILY_CASE=$(realpath -m "$HEADROOM_DAILY_CASE")
    unset HEADROOM_TLS_CERT HEADROOM_TLS_KEY HEADROOM_BROKER_FILE HEADROOM_DATABASE_FILE
    export HEADROOM_LISTEN=127.0.0.1 HEADROOM_PORT=${port[$1]} HEADROOM_GRPC_PORT=${port[$1-grpc]}
    launch "$1" dotnet "$program"
  )
}
