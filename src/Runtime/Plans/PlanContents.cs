namespace EffOpt.Plans;

/// <summary>What a saved plan holds.</summary>
/// <param name="Model">The name of the model's class.</param>
/// <param name="Variables">Each variable's exact name, none twice, with its value as JSON.</param>
/// <param name="Orders">The keys of each collection that is a <see cref="Modeling.KeyOrder"/>.</param>
internal sealed record PlanContents(
    string Model, IReadOnlyList<(string Name, string Value)> Variables, IReadOnlyDictionary<string, IReadOnlyList<string?>> Orders)
{
    public const string Format = "effopt-plan";

    /// <summary>It rises only with a change that earlier readers would misread. They pass over fields that they do not know.</summary>
    public const int Version = 1;
}
