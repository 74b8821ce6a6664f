using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Xml.Linq;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using StressStrength.Grains.Storage;

namespace StressStrength.Silo.Access;

/// <summary>
/// Every route needs a user unless it is marked open. Programs send a bearer token. Browsers trade theirs for a cookie,
/// which the API does not accept, so that no other site can make a browser call it.
/// </summary>
internal static class SignIn
{
    public const string Cookie = "cookie";
    public const string Page = "/sign-in";

    private const string Bearer = "bearer";
    private const string HashClaim = "token";

    public static bool IsForPrograms(HttpRequest request) =>
        request.Path.StartsWithSegments("/api")
        || request.Path.StartsWithSegments("/metrics")
        || request.Headers.Authorization.Count > 0;

    /// <summary>The holder of the token with this hash, if it is still valid.</summary>
    public static async Task<ClaimsPrincipal?> Identify(HttpContext context, string hash) =>
        await context.RequestServices.GetRequiredService<Tokens>().Find(hash) is { } user
            ? new(
                new ClaimsIdentity(
                    [
                        new(ClaimTypes.Name, user.Name),
                        new(ClaimTypes.Role, user.Admin ? User.AdminRole : "user"),
                        new(HashClaim, hash),
                    ],
                    Bearer
                )
            )
            : null;

    public static IServiceCollection AddSignIn(this IServiceCollection services, Database database)
    {
        services.AddSingleton(new Tokens(database)).AddAntiforgery();
        services.AddDataProtection().SetApplicationName(nameof(StressStrength));
        services.Configure<KeyManagementOptions>(keys => keys.XmlRepository = new StoredKeys(database));
        services
            .AddAuthorizationBuilder()
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
        services
            .AddAuthentication("either")
            .AddPolicyScheme(
                "either",
                null,
                either => either.ForwardDefaultSelector = context => IsForPrograms(context.Request) ? Bearer : Cookie
            )
            .AddScheme<AuthenticationSchemeOptions, BearerHandler>(Bearer, null)
            .AddCookie(
                Cookie,
                cookie =>
                {
                    (cookie.Cookie.Name, cookie.LoginPath) = ("stress-strength", Page);
                    // With no scheme or host, the browser stays on whatever it came by, through any proxy.
                    cookie.Events.OnRedirectToLogin = login =>
                    {
                        login.Response.Redirect(new Uri(login.RedirectUri).PathAndQuery);
                        return Task.CompletedTask;
                    };
                    cookie.Events.OnRedirectToAccessDenied = denied =>
                        Task.FromResult(denied.Response.StatusCode = StatusCodes.Status403Forbidden);
                    cookie.Events.OnValidatePrincipal = async check =>
                    {
                        if (await Identify(check.HttpContext, check.Principal!.FindFirstValue(HashClaim)!) is null)
                        {
                            check.RejectPrincipal();
                        }
                    };
                }
            );
        return services;
    }

    private sealed class BearerHandler(
        IOptionsMonitor<AuthenticationSchemeOptions> options,
        ILoggerFactory logger,
        UrlEncoder encoder,
        ServerOptions server
    ) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
    {
        protected override async Task<AuthenticateResult> HandleAuthenticateAsync() =>
            Request.Headers.Authorization.ToString().Split(' ', 2) is [var kind, var token]
            && kind.Equals(Bearer, StringComparison.OrdinalIgnoreCase)
            && (Scraper(token) ?? await Identify(Context, Tokens.HashOf(token))) is { } user
                ? AuthenticateResult.Success(new AuthenticationTicket(user, Bearer))
                : AuthenticateResult.NoResult();

        protected override Task HandleChallengeAsync(AuthenticationProperties properties)
        {
            Response.Headers.WWWAuthenticate = "Bearer";
            return Results
                .Problem(
                    "The token is missing, wrong or revoked. Send one as 'Authorization: Bearer TOKEN', or with --token.",
                    statusCode: 401
                )
                .ExecuteAsync(Context);
        }

        private ClaimsPrincipal? Scraper(string token) =>
            Request.Path == "/metrics"
            && server.MetricsToken is { } secret
            && CryptographicOperations.FixedTimeEquals(
                Encoding.ASCII.GetBytes(Tokens.HashOf(token)),
                Encoding.ASCII.GetBytes(Tokens.HashOf(secret))
            )
                ? new(new ClaimsIdentity([], Bearer))
                : null;
    }

    /// <summary>The interface is synchronous. It is called at start-up, and then about daily.</summary>
    private sealed class StoredKeys(Database database) : IXmlRepository
    {
        public IReadOnlyCollection<XElement> GetAllElements() =>
            database
                .Query($"SELECT xml FROM cookie_key", row => XElement.Parse(row.GetString(0)))
                .GetAwaiter()
                .GetResult();

        public void StoreElement(XElement element, string friendlyName) =>
            database
                .Write(session => session.Execute($"INSERT INTO cookie_key VALUES ({element.ToString()})"))
                .GetAwaiter()
                .GetResult();
    }
}
