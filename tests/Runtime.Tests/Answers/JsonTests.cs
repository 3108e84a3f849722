using System.Collections;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using EffOpt.Tests.Reports;

namespace EffOpt.Tests.Answers;

public partial class JsonTests
{
    private static readonly JsonSerializerOptions Snake = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter() },
    };

    public static TheoryData<string, string> Shapes
    {
        get
        {
            TheoryData<string, string> shapes = [];
            foreach (string shape in Frontiers.Shapes)
                shapes.Add("swept", shape);
            foreach (string shape in new[] { "modes", "coarse", "endless", "bulge" })
                shapes.Add("gapped", shape);
            foreach (string shape in new[] { "suppliers", "whole", "ray", "no best", "twelve", "infeasible" })
                shapes.Add("many", shape);
            return shapes;
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Every_answer_is_written_with_the_values_of_its_members(string kind, string shape)
    {
        Frontier frontier = kind switch
        {
            "swept" => Frontiers.Named(shape),
            "gapped" => GappedFrontiers.Named(shape),
            _ => ManyFrontiers.Named(shape),
        };
        Problem problem = frontier.Problem;
        object?[] answers =
        [
            frontier, Solver.Solve(problem), Solver.Solve(problem, new() { PivotLimit = 1 }), Solver.FindConflict(problem), frontier.Best,
            .. frontier.Points.Take(3), .. frontier.Edges.Take(1), .. frontier.Rays, .. frontier.Runaway.Cast<object>(), problem,
        ];

        foreach (object answer in answers.OfType<object>())
        {
            string text = JsonSerializer.Serialize(answer);
            Mirrors(answer, JsonNode.Parse(text), frontier);
            Assert.Equal(text, JsonSerializer.Serialize(answer, answer.GetType(), Generated.Default));
        }
    }

    [Fact]
    public void An_optimal_solution_keeps_the_fields_of_the_first_release()
    {
        const string Released = """
            {"status":0,"plan":{"value":490,"criteria":[490],"weights":[1],"values":[7],
            "variables":[{"name":"Tables","value":7,"reducedCost":0}],
            "constraints":[{"name":"Wood","activity":14,"slack":0,"isBinding":true,"shadowPrice":35}]},
            "value":490,"criteria":[490],"weights":[1],"runaway":[],"criticalValues":0,"faceSteps":0}
            """;
        JsonNode written = JsonSerializer.SerializeToNode(Solver.Solve(Tables(wood: 14)), JsonSerializerOptions.Web)!;
        JsonNode plan = written["plan"]!;

        Assert.All(["bound", "gap", "nodes", "elapsed", "pivots"], name => Assert.True(written.AsObject().Remove(name), name));
        Assert.True(plan["variables"]![0]!.AsObject().Remove("priceInFirstCriterion"));
        Assert.True(plan["constraints"]![0]!.AsObject().Remove("priceInFirstCriterion"));
        Assert.Equal(Released.ReplaceLineEndings(""), written.ToJsonString());
    }

    [Fact]
    public void A_point_alone_has_its_variables_and_in_a_frontier_only_its_criteria()
    {
        Frontier frontier = Frontiers.Steps();
        string[] outline = ["MinWeight", "MaxWeight", "IsOpen", "Value", "Criteria", "Weights"];

        Assert.Equal(outline, Fields(JsonSerializer.SerializeToNode(frontier)!["Points"]![0]));
        Assert.Equal([.. outline, "Values", "Variables", "Constraints"], Fields(JsonSerializer.SerializeToNode(frontier.Points[0])));
        Assert.Equal([.. outline, "Values", "Variables", "Constraints"], Fields(JsonSerializer.SerializeToNode(frontier.Edges[0])!["To"]));
    }

    [Fact]
    public void A_frontier_grows_with_its_points_plus_its_variables_and_not_with_their_product() =>
        Assert.InRange(JsonSerializer.Serialize(Frontiers.Curve(corners: 200, variables: 1000)).Length, 1, (200 * 300) + (1000 * 100));

    [Fact]
    public void What_is_no_number_is_a_string()
    {
        JsonNode infeasible = JsonSerializer.SerializeToNode(Solver.Solve(Tables(wood: -1)))!;
        JsonNode conflict = JsonSerializer.SerializeToNode(Solver.FindConflict(Tables(wood: -1)))!;
        JsonNode cleanest = JsonSerializer.SerializeToNode(Frontiers.Steps().PlanForWeights(0, 1))!;

        Assert.Equal("NaN", (string?)infeasible["Value"]);
        Assert.Equal("-Infinity", (string?)conflict["Constraints"]![0]!["Min"]);
        Assert.Equal("Infinity", (string?)conflict["Bounds"]![0]!["Max"]);
        Assert.Equal("-Infinity", (string?)cleanest["Variables"]![0]!["PriceInFirstCriterion"]);
        Assert.Equal("NaN", (string?)JsonSerializer.SerializeToNode(default(SolveProgress))!["Bound"]);
    }

    [Fact]
    public void The_callers_options_reach_every_field()
    {
        JsonNode json = JsonSerializer.SerializeToNode(Frontiers.Named("rays"), Snake)!;

        Assert.Equal("Optimal", (string?)json["status"]);
        Assert.Equal("""{"name":"Cost","sense":"Minimize"}""", json["problem"]!["criteria"]![0]!.ToJsonString());
        Assert.Equal(["name", "criteria"], Fields(json["problem"]));
        Assert.Equal(["from", "direction", "exchange_rate"], Fields(json["rays"]![0]));
    }

    [Fact]
    public void A_frontier_gives_each_objectives_unit()
    {
        JsonNode problem = JsonSerializer.SerializeToNode(Frontiers.Steps(units: ["EUR", null, "FTE"]))!["Problem"]!;

        Assert.Equal(["EUR", null], problem["Criteria"]!.AsArray().Select(criterion => (string?)criterion!["Unit"]));
        Assert.Equal("FTE", (string?)problem["Preference"]!["Unit"]);
    }

    [Fact]
    public void A_context_needs_to_list_only_the_answer()
    {
        Frontier frontier = Frontiers.Steps();

        Assert.Equal(JsonSerializer.Serialize(frontier), JsonSerializer.Serialize(frontier, OnlyFrontier.Default.Frontier));
    }

    [Theory]
    [MemberData(nameof(Frontiers.HostileNames), MemberType = typeof(Frontiers))]
    public void Names_come_back_as_they_were(string name)
    {
        string text = JsonSerializer.Serialize(Frontiers.Steps(name));

        Assert.DoesNotContain('<', text);
        Assert.Equal(name, (string?)JsonNode.Parse(text)!["Problem"]!["Criteria"]![1]!["Name"]);
    }

    [Fact]
    public void Reading_is_refused_with_advice() => Assert.Contains(
        "type of your own", Assert.Throws<NotSupportedException>(() => JsonSerializer.Deserialize<ProblemConstraint>("{}")).Message);

    private static Problem Tables(double wood)
    {
        var builder = new ProblemBuilder();
        int tables = builder.AddVariable("Tables");
        builder.AddConstraint("Wood", [tables], [2], max: wood);
        builder.AddCriterion("Profit", Sense.Maximize, [tables], [70]);
        return builder.Build();
    }

    private static IEnumerable<string> Fields(JsonNode? json) => json!.AsObject().Select(field => field.Key);

    /// <summary>Holds each field against the member of its name, which reflection reads.</summary>
    private static void Mirrors(object? value, JsonNode? json, Frontier frontier)
    {
        switch (value)
        {
            case null:
                Assert.Null(json);
                break;
            case double number when !double.IsFinite(number):
                Assert.Equal(number, double.Parse((string)json!, CultureInfo.InvariantCulture));
                break;
            case double or int or long or Enum:
                Assert.Equal(Convert.ToDouble(value, CultureInfo.InvariantCulture), (double)json!);
                break;
            case bool truth:
                Assert.Equal(truth, (bool)json!);
                break;
            case string or TimeSpan:
                Assert.Equal(value.ToString(), (string?)json);
                break;
            case FrontierPoint when json is JsonValue position:
                Assert.Same(value, frontier.Points[(int)position]);
                break;
            case IEnumerable list:
                object[] items = [.. list];
                Assert.Equal(items.Length, json!.AsArray().Count);
                foreach ((object item, JsonNode? written) in items.Zip(json.AsArray()))
                    Mirrors(item, written, frontier);
                break;
            default:
                Assert.NotEmpty(json!.AsObject());
                foreach ((string name, JsonNode? field) in json.AsObject())
                    Mirrors(Member(value, name), field, frontier);
                break;
        }
    }

    private static object? Member(object owner, string name) => (owner, name) switch
    {
        (ProblemConstraint constraint, "Variables") => constraint.Variables.ToArray(),
        (ProblemConstraint constraint, "Coefficients") => constraint.Coefficients.ToArray(),
        (ProblemObjective objective, "Coefficients") => objective.Coefficients.ToArray(),
        _ => owner.GetType().GetProperty(name)!.GetValue(owner),
    };

    [JsonSerializable(typeof(Solution))]
    [JsonSerializable(typeof(Frontier))]
    [JsonSerializable(typeof(Conflict))]
    private sealed partial class Generated : JsonSerializerContext;

    [JsonSerializable(typeof(Frontier))]
    private sealed partial class OnlyFrontier : JsonSerializerContext;
}
