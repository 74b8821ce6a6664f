# From the repository's root: docker build -f deploy/Dockerfile -t stress-strength .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
COPY . /source
RUN dotnet publish /source/client/StressStrength.Cli -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
ENV PATH="/app:${PATH}"
# The base image's user `app`, by number, since Kubernetes cannot tell from a name that it is not root.
USER 1654:1654
EXPOSE 5080 11111 30000
ENTRYPOINT ["stress-strength"]
