using DbUp.Builder;

namespace StressStrength.Silo.Storage;

/// <summary>Brings a database up to date from the numbered scripts in one folder beside this file.</summary>
internal static class Schema
{
    public static void Migrate(UpgradeEngineBuilder database, string folder)
    {
        var upgrader = database
            .WithScriptsEmbeddedInAssembly(typeof(Schema).Assembly, name =>
                name.Contains($".{folder}.", StringComparison.Ordinal)
            )
            .WithVariablesDisabled()
            .WithTransactionPerScript()
            .LogToNowhere()
            .Build();
        if (upgrader.GetExecutedButNotDiscoveredScripts().Count > 0)
        {
            throw new InvalidOperationException(
                "The database was set up by a newer StressStrength. Upgrade this one to use it."
            );
        }

        if (upgrader.PerformUpgrade() is { Successful: false } failure)
        {
            throw new InvalidOperationException(
                $"The database could not be set up: {failure.Error.Message}",
                failure.Error
            );
        }
    }
}
