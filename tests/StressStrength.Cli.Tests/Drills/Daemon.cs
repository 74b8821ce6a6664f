using System.Diagnostics;
using System.Net.Sockets;
using StressStrength.Cli.Tests.Web;

namespace StressStrength.Cli.Tests.Drills;

/// <summary>Another program's server, run in the foreground for the length of a drill.</summary>
internal sealed class Daemon(string program, params string[] arguments) : IDisposable
{
    private readonly Process process = Process.Start(Site.Program(program), arguments);

    public static Task Listens(int port) =>
        Tool.Eventually(async () =>
        {
            using var probe = new TcpClient();
            return await Record.ExceptionAsync(() => probe.ConnectAsync("127.0.0.1", port)) is null;
        });

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {name} {process.Id}"]);
        kill.WaitForExit();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
