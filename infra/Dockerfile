# One target for each service, and a last, default one that holds the command line and all six.
# Build from the repository's root: docker build -f infra/Dockerfile --target forecast -t headroom-forecast .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet build services/Cli -c Release
RUN for project in Coordinator Forecast Reserve Mtdp Commitment Verification Cli; do \
      dotnet publish services/$project -c Release --no-build -o /published/$project || exit 1; \
    done

FROM mcr.microsoft.com/dotnet/aspnet:10.0 AS runtime
COPY infra/ready /app/ready
# The base image's port setting is not used, and Kestrel would warn of it.
ENV PATH=/app:$PATH ASPNETCORE_HTTP_PORTS="" HEADROOM_LISTEN=0.0.0.0 HEADROOM_PORT=8080 HEADROOM_GRPC_PORT=8081
# The base image's user "app", by number, so that Kubernetes can see that it is not root.
USER 1654
WORKDIR /home/app
EXPOSE 8080 8081

FROM runtime AS coordinator
COPY --from=build /published/Coordinator /app
CMD ["Headroom.Coordinator"]

FROM runtime AS forecast
COPY --from=build /published/Forecast /app
CMD ["Headroom.Forecast"]

FROM runtime AS reserve
COPY --from=build /published/Reserve /app
CMD ["Headroom.Reserve"]

FROM runtime AS mtdp
COPY --from=build /published/Mtdp /app
CMD ["Headroom.Mtdp"]

FROM runtime AS commitment
COPY --from=build /published/Commitment /app
CMD ["Headroom.Commitment"]

FROM runtime AS verification
COPY --from=build /published/Verification /app
CMD ["Headroom.Verification"]

FROM runtime AS all
COPY --from=build /published/Cli /app
CMD ["headroom", "serve"]
