using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using StressStrength.Benchmarks;

switch (args)
{
    case ["kernel", .. var options]:
        var config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
        BenchmarkSwitcher
            .FromAssembly(typeof(Workloads).Assembly)
            .Run(options is [] ? ["--filter", "*"] : options, config);
        return 0;
    case ["families", .. var names]:
        FamilyCosts.Run(names);
        return 0;
    case ["schemes"]:
        SchemeCosts.Run();
        return 0;
    case ["estimators"]:
        EstimatorCosts.Run();
        return 0;
    case ["pauses"]:
        Pauses.Run();
        return 0;
    case ["scale"]:
        SimulatedScale.Run();
        return 0;
    case ["capacity", var gateway]:
        await Capacity.Run(gateway);
        return 0;
    case ["status", var server, var token]:
        await StatusLatency.Run(server, token);
        return 0;
    case ["service", var server, var token, var database]:
        await ServiceLatency.Run(server, token, database);
        return 0;
    default:
        await Console.Error.WriteLineAsync(
            "usage: kernel [--filter GLOB] | families [NAME…] | schemes | estimators | pauses | scale"
                + " | capacity orleans://HOST:PORT | status URL TOKEN | service URL TOKEN DATABASE"
        );
        return 2;
}
