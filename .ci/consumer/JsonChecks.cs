using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using EffOpt;

/// <summary>Writes each kind of answer through a generated context, with reflection turned off.</summary>
internal static partial class JsonChecks
{
    public static void Run()
    {
        Checks.Require(!JsonSerializer.IsReflectionEnabledByDefault, "the serializer has no reflection to fall back on");
        Workshop shop = new(), empty = new() { WoodInStock = 1 };

        JsonNode best = Parse(JsonSerializer.Serialize(shop.Solve(), Context.Default.Solution));
        Checks.Require((double)best["Plan"]!["Variables"]![0]!["Value"]! == 8, "a solution has its plan");

        JsonNode none = Parse(JsonSerializer.Serialize(empty.Solve(), Context.Default.Solution));
        Checks.Require((int)none["Status"]! == 1 && (string?)none["Value"] == "NaN", "an infeasible solution has no value");

        JsonNode conflict = Parse(JsonSerializer.Serialize(empty.FindConflict()!, Context.Default.Conflict));
        Checks.Require((string?)conflict["Constraints"]![0]!["Min"] == "-Infinity", "a conflict has its limits");

        JsonNode frontier = Parse(JsonSerializer.Serialize(shop.TraceFrontier(), Context.Default.Frontier));
        Checks.Require(frontier["Points"]!.AsArray().Count == 4 && (int)frontier["Edges"]![2]!["To"]! == 3, "a frontier has its shape");
        Checks.Require((string?)frontier["Problem"]!["Criteria"]![1]!["Name"] == "Co2", "a frontier names its criteria");

        var restored = new Workshop();
        SavedPlan.Parse(SavedPlan.Of(shop).ToJson()).ApplyTo(restored);
        Checks.Require(restored.Chairs == 8, "a saved plan comes back");
    }

    private static JsonNode Parse(string text) => JsonNode.Parse(text)!;

    [JsonSerializable(typeof(Solution))]
    [JsonSerializable(typeof(Frontier))]
    [JsonSerializable(typeof(Conflict))]
    private sealed partial class Context : JsonSerializerContext;
}
