// Start a silo with `stress-strength serve`, then: dotnet run --project examples/client
using StressStrength.Client;
using StressStrength.Studies;

var side = new SideSpec
{
    Parameters = new Dictionary<string, double> { ["shape"] = 1.5, ["scale"] = 1 },
    Plan = new PlanSpec { Units = 30, Failures = 20 },
};
var study = new Study
{
    Name = "from C#",
    Replications = 5_000_000,
    Model = new ModelSpec { Family = "weibull", Shared = ["shape"] },
    Strength = side,
    Stress = side,
};

await using var client = await StudyClient.ConnectAsync(args.FirstOrDefault() ?? "orleans://127.0.0.1:30000");
string id = (await client.SubmitAsync(study)).Id;
await foreach (StudyStatus status in client.WatchAsync(id))
{
    Console.WriteLine($"{status.State}: {status.Done:N0} of {status.Total:N0}");
}

StudyResult result = await client.GetResultAsync(id);
foreach (var (method, measures) in result.Scenarios![0].Methods)
{
    Console.WriteLine($"{method} covers {measures.Coverage!.Value:P2}");
}
