using System.Buffers.Text;
using System.Data.Common;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using StressStrength.Silo.Storage;

namespace StressStrength.Silo.Access;

internal sealed record User(string Name, bool Admin)
{
    public const string AdminRole = "admin";

    public static User Of(ClaimsPrincipal principal) => new(principal.Identity!.Name!, principal.IsInRole(AdminRole));
}

/// <summary>
/// One token for each user, stored as its hash. Nothing is cached, so a revocation holds at once on every silo.
/// </summary>
internal sealed class Tokens(Database database)
{
    public static string HashOf(string token) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(token.Trim())));

    /// <summary>Null if the user has one already.</summary>
    public async Task<string?> Create(User user)
    {
        // The prefix lets a scanner for leaked secrets recognise one, and keeps it from starting with a dash.
        string token = $"sst_{Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32))}";
        const string Sql = "INSERT INTO token VALUES (@p0, @p1, @p2) ON CONFLICT DO NOTHING RETURNING name, admin";
        return await database.Query(Sql, Read, user.Name, user.Admin, HashOf(token)) is [] ? null : token;
    }

    public async Task<User?> Find(string hash) =>
        (await database.Query("SELECT name, admin FROM token WHERE hash = @p0", Read, hash)).SingleOrDefault();

    public Task<List<User>> Users() => database.Query("SELECT name, admin FROM token ORDER BY name", Read);

    public async Task<bool> Revoke(string name) =>
        await database.Query("DELETE FROM token WHERE name = @p0 RETURNING name, admin", Read, name) is not [];

    private static User Read(DbDataReader row) => new(row.GetString(0), row.GetBoolean(1));
}
