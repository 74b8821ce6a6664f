using System.Buffers.Text;
using System.Data.Common;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using StressStrength.Grains.Storage;

namespace StressStrength.Silo.Access;

internal sealed record User(string Name, bool Admin)
{
    public const string AdminRole = "admin";

    public static User Of(ClaimsPrincipal principal) => new(principal.Identity!.Name!, principal.IsInRole(AdminRole));
}

/// <summary>
/// One token for each user, stored as its hash. Nothing is cached, so a revocation holds at once on every silo.
/// </summary>
/// <param name="database">Where they are.</param>
/// <param name="audited">False for a store of format 1, which has no audit log.</param>
internal sealed class Tokens(Database database, bool audited = true)
{
    public static string HashOf(string token) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(token.Trim())));

    /// <summary>Null if the user has one already.</summary>
    public async Task<string?> Create(User user)
    {
        // The prefix lets a scanner for leaked secrets recognise one, and keeps it from starting with a dash.
        string token = $"sst_{Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32))}";
        Statement insert =
            $"INSERT INTO token VALUES ({user.Name}, {user.Admin}, {HashOf(token)}) ON CONFLICT DO NOTHING";
        return await Change(insert, user.Name, AuditAction.TokenCreate) ? token : null;
    }

    public async Task<User?> Find(string hash) =>
        (await database.Query($"SELECT name, admin FROM token WHERE hash = {hash}", Read)).SingleOrDefault();

    public Task<List<User>> Users() => database.Query($"SELECT name, admin FROM token ORDER BY name", Read);

    public Task<bool> Revoke(string name) =>
        Change($"DELETE FROM token WHERE name = {name}", name, AuditAction.TokenRevoke);

    private Task<bool> Change(Statement change, string name, AuditAction action) =>
        database.Write(async session =>
        {
            bool changed = await session.Execute(change) > 0;
            await (
                changed && audited ? session.Audit(new(TimeProvider.System.Now(), name, action)) : Task.CompletedTask
            );
            return changed;
        });

    private static User Read(DbDataReader row) => new(row.GetString(0), row.GetBoolean(1));
}
