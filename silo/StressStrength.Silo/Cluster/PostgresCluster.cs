using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Orleans.Configuration;
using Orleans.Runtime.MembershipService;
using StressStrength.Silo.Storage;

namespace StressStrength.Silo.Cluster;

/// <summary>
/// Membership in PostgreSQL, listed under the database's term. A copy of the database is in another term, so the rows
/// that were copied with it are no one's, and its silos never hear of the original's.
/// </summary>
internal static class PostgresCluster
{
    public static ISiloBuilder UsePostgres(
        this ISiloBuilder silo,
        PostgresDatabase database,
        string term,
        Departure departure
    )
    {
        silo.Services.AddSingleton<IMembershipTable>(services => new GuardedMembership(
            ActivatorUtilities.CreateInstance<AdoNetClusteringTable>(
                services,
                Options.Create(new ClusterOptions { ClusterId = term }),
                Options.Create(
                    new AdoNetClusteringSiloOptions { Invariant = "Npgsql", DataSource = database.Membership }
                )
            ),
            services.GetRequiredService<ILocalSiloDetails>().SiloAddress,
            departure
        ));
        return silo.Configure<ClusterMembershipOptions>(options =>
        {
            // Orleans' defaults take a minute to give up on a frozen silo, and longer to restart a cluster that was
            // killed whole. A silo wrongly given up on costs little here: it joins again, and a little work is redone.
            options.ProbeTimeout = options.MinProbeTimeout = TimeSpan.FromSeconds(2);
            options.MaxProbeTimeout = TimeSpan.FromSeconds(3);
            options.TableRefreshTimeout = TimeSpan.FromSeconds(2);
            options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(2);
        });
    }
}
