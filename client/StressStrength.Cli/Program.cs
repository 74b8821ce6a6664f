using System.Runtime.InteropServices;
using System.Text;
using StressStrength.Cli.Commands;
using StressStrength.Cli.Terminal;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using Stream output = Console.OpenStandardOutput();
using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return await ExitCode.Of(CommandLine.Parse(args), new Streams(output, Console.Error), interrupt.Token);

// The first signal asks the command to stop; a second ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !interrupt.IsCancellationRequested;
    interrupt.CancelAsync().Ignore();
}
