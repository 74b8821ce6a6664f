using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;

namespace StressStrength.Silo.Api;

/// <summary>
/// What the OpenAPI document cannot learn from the routes: the token, and the body that is read as raw text.
/// </summary>
internal static class ApiDescription
{
    public static IServiceCollection AddApiDescription(this IServiceCollection services) =>
        services.AddOpenApi(options =>
            options.AddDocumentTransformer(
                (document, _, _) =>
                {
                    document.Info.Title = nameof(StressStrength);
                    document.Servers = [];
                    document.AddComponent<IOpenApiSecurityScheme>(
                        "token",
                        new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" }
                    );
                    document.Security = [new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }];
                    var study = new OpenApiMediaType { Schema = new OpenApiSchemaReference("Study", document) };
                    document.Paths["/api/studies"].Operations![HttpMethod.Post].RequestBody = new OpenApiRequestBody
                    {
                        Required = true,
                        Content = new Dictionary<string, OpenApiMediaType>
                        {
                            ["application/json"] = study,
                            ["application/yaml"] = study,
                        },
                    };
                    return Task.CompletedTask;
                }
            )
        );
}
