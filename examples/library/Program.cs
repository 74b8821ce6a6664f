// The statistics alone, with no silo and no files: dotnet run --project examples/library
using StressStrength.Statistics;
using StressStrength.Studies;

var study = new Study
{
    Strength = new SideSpec
    {
        Family = "weibull",
        Data = [new(412), new(431), new(447), new(455), new(470), new(500, Failures: 0, Survivors: 3)],
    },
    Stress = new SideSpec
    {
        Family = "normal",
        Parameters = new Dictionary<string, double> { ["mean"] = 360, ["sd"] = 35 },
    },
    Methods = [new() { Method = "logit" }, new() { Method = "profile" }],
};

foreach (var (method, answer) in Calculator.Run(study).Methods!)
{
    Console.WriteLine($"{method}: R = {answer.Estimate:F4}, from {answer.Lower:F4} to {answer.Upper:F4}");
}
