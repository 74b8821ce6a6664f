using System.CommandLine;
using StressStrength.Client;
using StressStrength.Contracts;
using StressStrength.Formats.Input;
using StressStrength.Silo.Storage;

namespace StressStrength.Cli.Commands;

/// <summary>The options that say where a cluster is, and how to prove who one is to it.</summary>
internal static class ClusterFlags
{
    private static readonly Option<string?> Certificate = FromEnvironment(
        "--tls-cert",
        "FILE",
        "For mutual TLS: this end's certificate, then any intermediates, as PEM."
    );
    private static readonly Option<string?> Key = FromEnvironment("--tls-key", "FILE", "Its private key, as PEM.");
    private static readonly Option<string?> Authority = FromEnvironment(
        "--tls-ca",
        "FILE",
        "The authorities to trust, as PEM. For an HTTPS server, this flag is enough."
    );

    public static Option<string?> Server { get; } =
        FromEnvironment("--server", "URL", "The cluster: http(s)://HOST:PORT or orleans://HOST:PORT[,HOST:PORT…].");

    public static Option<string?> Token { get; } =
        FromEnvironment("--token", "TOKEN", "For an HTTP server: your token.");

    public static Option<string?> Database { get; } =
        FromEnvironment(
            "--database",
            "CONNECTION",
            "An Npgsql connection string. Silos that share a database form a cluster."
        );

    public static Option[] Tls => [Certificate, Key, Authority];

    /// <summary>
    /// The flag's value or its variable's. That is not a default of the option, because help would print a password.
    /// </summary>
    public static string? ValueOf(ParseResult parsed, Option<string?> option) =>
        parsed.GetValue(option)
        ?? (Environment.GetEnvironmentVariable(VariableOf(option.Name)) is [_, ..] set ? set : null);

    public static async Task<StudyClient> Connect(ParseResult parsed, CancellationToken cancellation)
    {
        string server =
            ValueOf(parsed, Server)
            ?? throw new InputException($"Name the cluster with --server URL, or in {VariableOf(Server.Name)}.");
        bool trustOnly =
            server.StartsWith("http", StringComparison.OrdinalIgnoreCase)
            && (ValueOf(parsed, Certificate), ValueOf(parsed, Key)) is (null, null);
        MutualTls? tls = trustOnly ? null : ReadTls(parsed);
        var authorities =
            tls?.Authorities ?? (ValueOf(parsed, Authority) is { } file ? TlsFiles.Authorities(file) : []);
        try
        {
            var options = new StudyClientOptions
            {
                Token = ValueOf(parsed, Token),
                Certificate = tls?.Certificate,
                Intermediates = [.. tls?.Intermediates ?? []],
                OtherAuthorities = [.. authorities],
            };
            return await StudyClient.ConnectAsync(server, options, cancellation);
        }
        catch (FormatException fault)
        {
            throw new InputException(fault.Message);
        }
    }

    /// <summary>Where a server keeps its studies and tokens.</summary>
    public static Store StoreOf(ParseResult parsed)
    {
        var store = new Store(ValueOf(parsed, Database), parsed.GetRequiredValue(Flags.State));
        string? fault =
            store.Postgres is not null && parsed.GetResult(Flags.State) is { Implicit: false }
                ? "Give --state or a database, not both: a silo with a database keeps nothing on disk."
                : store.Fault();
        return fault is null ? store : throw new InputException(fault);
    }

    public static MutualTls? ReadTls(ParseResult parsed)
    {
        string?[] files = [ValueOf(parsed, Certificate), ValueOf(parsed, Key), ValueOf(parsed, Authority)];
        return files is [{ } certificate, { } key, { } authority] ? TlsFiles.Read(certificate, key, authority)
            : files.All(file => file is null) ? null
            : throw new InputException("Mutual TLS needs all of --tls-cert, --tls-key and --tls-ca.");
    }

    private static string VariableOf(string flag) =>
        $"STRESS_STRENGTH_{flag[2..].Replace('-', '_').ToUpperInvariant()}";

    public static Option<string?> FromEnvironment(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = $"{description} Or set {VariableOf(name)}." };
}
