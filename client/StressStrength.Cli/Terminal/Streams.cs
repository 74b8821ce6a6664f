using System.CommandLine;

namespace StressStrength.Cli.Terminal;

/// <summary>Where one call of the command writes: the console, or the buffers of a caller in this process.</summary>
internal sealed class Streams : InvocationConfiguration
{
    public Streams(Stream output, TextWriter error)
    {
        OutputBytes = output;
        Output = new StreamWriter(output, leaveOpen: true) { AutoFlush = true };
        Error = error;

        // ExitCode reports faults, and the caller handles signals.
        EnableDefaultExceptionHandler = false;
        ProcessTerminationTimeout = null;
    }

    /// <summary>The stream under <see cref="InvocationConfiguration.Output"/>.</summary>
    public Stream OutputBytes { get; }

    public static Streams Of(ParseResult parsed) => (Streams)parsed.InvocationConfiguration;
}
