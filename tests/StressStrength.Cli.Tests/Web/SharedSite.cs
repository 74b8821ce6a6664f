namespace StressStrength.Cli.Tests.Web;

/// <summary>One silo for the tests of a class, each of which makes users of its own.</summary>
public sealed class SharedSite : IDisposable
{
    internal Site Site { get; } = new();

    public void Dispose() => Site.Dispose();
}
