using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Xml.Linq;
using StressStrength.Formats.Input;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Methods;
using StressStrength.Studies;
using StressStrength.Studies.Json;

namespace StressStrength.Formats.Tests;

/// <summary>
/// Makes docs/study.schema.json. Keys and types come from the records, and descriptions from their summaries. Only the
/// shorthands that <see cref="StudyBinder"/> and <see cref="StudyFile"/> accept are spelled out here.
/// </summary>
internal static class StudySchema
{
    private static readonly Dictionary<string, string> Summaries = new[] { typeof(Study), typeof(DataSource) }
        .SelectMany(type => XDocument.Load(Path.ChangeExtension(type.Assembly.Location, "xml")).Descendants("member"))
        .ToDictionary(member => member.Attribute("name")!.Value, member => Prose(member.Element("summary")));

    public static JsonNode Generate()
    {
        JsonObject schema = Of(typeof(Study));
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", "A StressStrength study");

        // Only a study that defines families can name one that is not built in.
        static JsonObject Having(string key, JsonNode value) =>
            new() { ["properties"] = new JsonObject { [key] = value } };
        schema["if"] = new JsonObject { ["required"] = Words(["families"]) };
        schema["else"] = new JsonObject
        {
            ["allOf"] = new JsonArray([
                .. ((string[])["model", "strength", "stress"])
                    .Select(key => Having(key, Having("family", AnyOf(BuiltIn(), ListOf(BuiltIn()))))),
            ]),
        };
        return schema;
    }

    /// <summary>Each record is exported alone, so that no $ref points into a part that a shorthand has moved.</summary>
    private static JsonObject Of(Type type)
    {
        var options = new JsonSchemaExporterOptions
        {
            TreatNullObliviousAsNonNullable = true,
            TransformSchemaNode = Adapt,
        };
        return StudyJson.Options.GetJsonSchemaAsNode(type, options).AsObject();
    }

    private static JsonNode Adapt(JsonSchemaExporterContext context, JsonNode exported)
    {
        Type type = context.TypeInfo.Type;
        if (context.Path.IsEmpty)
        {
            if (exported["properties"] is not null)
            {
                exported["additionalProperties"] = false;
            }

            return exported;
        }

        // A plan's blocks are plans. Their schema is a reference, so what was exported under them is dropped.
        if (context.Path[..^1].Contains("blocks"))
        {
            return exported;
        }

        var member = context.PropertyInfo?.AttributeProvider as MemberInfo;
        JsonNode schema = Special(member) ?? Shorthand(type) ?? (IsContainer(type, exported) ? Of(type) : exported);
        if (
            member is not null
            && schema is JsonObject described
            && Summaries.GetValueOrDefault(IdOf(member)) is { } summary
        )
        {
            described.Insert(0, "description", summary);
        }

        return schema;
    }

    private static bool IsContainer(Type type, JsonNode exported) =>
        exported is JsonObject && !type.IsValueType && type != typeof(string);

    private static JsonObject? Special(MemberInfo? member) =>
        (member?.DeclaringType?.Name, member?.Name) switch
        {
            (nameof(ModelSpec), nameof(ModelSpec.Family)) => AnyOf(BuiltIn(), Typed("string"), ListOf(Typed("string"))),
            (nameof(SideSpec), nameof(SideSpec.Family) or nameof(SideSpec.DrawFrom)) =>
                AnyOf(BuiltIn(), Typed("string")),
            (nameof(PlanSpec), nameof(PlanSpec.Blocks)) =>
                ListOf(new JsonObject { ["$ref"] = "#/properties/strength/properties/plan" }),
            (nameof(MethodSpec), nameof(MethodSpec.Method)) => OneOf(MethodCatalog.Names),
            (nameof(SideSpec), nameof(SideSpec.Data)) => AnyOf(
                ListOf(Shorthand(typeof(Observation))!),
                ListOf(ListOf(Shorthand(typeof(Observation))!)),
                Typed("string"),
                Of(typeof(DataSource))
            ),
            _ => null,
        };

    private static JsonObject? Shorthand(Type type) =>
        type switch
        {
            // YAML reads a plain 0, 2024 or true as something other than text.
            _ when type == typeof(string) => Typed("string", "number", "boolean"),
            _ when type == typeof(IReadOnlyList<string>) =>
                AnyOf(Shorthand(typeof(string))!, ListOf(Shorthand(typeof(string))!)),
            _ when type == typeof(IReadOnlyList<System.Text.Json.JsonElement>) =>
                AnyOf(Typed("array"), Of(typeof(ValueSteps.Spelled))),
            _ when type == typeof(MethodSpec) => AnyOf(OneOf(MethodCatalog.Names), Of(type)),
            _ when type == typeof(TargetSpec) => AnyOf(Typed("string"), Of(type)),
            _ when type == typeof(Observation) => AnyOf(
                Typed("number"),
                new JsonObject { ["type"] = "string", ["pattern"] = @"\d\+$" },
                Of(typeof(ObservationConverter.Spelled))
            ),
            _ when type == typeof(ValueRange) => AnyOf(
                OneOf(["positive", "real"]),
                ListOf(Typed("number", "string", "null")),
                Of(typeof(ValueRangeConverter.Open))
            ),
            _ when type == typeof(Removals) => AnyOf(
                Typed("string"),
                ListOf(AnyOf(Typed("integer"), new JsonObject { ["type"] = "string", ["pattern"] = @"^\d+ *\* *\d+$" }))
            ),
            _ => null,
        };

    private static JsonObject BuiltIn() => OneOf(FamilyCatalog.All.Select(family => family.Name));

    private static JsonObject Typed(params string[] types) =>
        new() { ["type"] = types is [var only] ? only : Words(types) };

    private static JsonObject OneOf(IEnumerable<string> names) => new() { ["enum"] = Words(names) };

    private static JsonObject AnyOf(params JsonNode[] choices) => new() { ["anyOf"] = new JsonArray(choices) };

    private static JsonObject ListOf(JsonNode item) => new() { ["type"] = "array", ["items"] = item };

    private static JsonArray Words(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];

    private static string IdOf(MemberInfo member) =>
        $"P:{member.DeclaringType!.FullName!.Replace('+', '.')}.{member.Name}";

    /// <summary>A summary as one line, with each reference to a property as its key.</summary>
    private static string Prose(XElement? summary)
    {
        static string Text(XNode node) =>
            node switch
            {
                XElement link when link.Attribute("cref") is { } target =>
                    StudyJson.Options.PropertyNamingPolicy!.ConvertName(target.Value.Split('.')[^1]),
                XElement element => element.Value,
                _ => ((XText)node).Value,
            };
        string text = string.Concat(summary?.Nodes().Select(Text) ?? []);
        return string.Join(
            ' ',
            text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        );
    }
}
