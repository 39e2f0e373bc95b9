# One image holds the command line and all six services; the command chooses which runs.
# Build it from the repository's root: docker build -f infra/Dockerfile -t headroom .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish services/Cli -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
COPY infra/ready /app/ready
# The base image's port setting is not used, and Kestrel would warn of it.
ENV PATH=/app:$PATH ASPNETCORE_HTTP_PORTS="" HEADROOM_LISTEN=0.0.0.0 HEADROOM_PORT=8080 HEADROOM_GRPC_PORT=8081
# The base image's user "app", by number, so that Kubernetes can see that it is not root.
USER 1654
WORKDIR /home/app
EXPOSE 8080 8081
CMD ["headroom", "serve"]
