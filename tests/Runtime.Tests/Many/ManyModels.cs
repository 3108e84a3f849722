using CsCheck;
using EffOpt.TestModels;

namespace EffOpt.Tests.Many;

/// <summary>Gives two-criteria models further criteria, some of them parallel to the others or blends of them.</summary>
internal static class ManyModels
{
    private static readonly Gen<double> Coefficient = Gen.OneOf(0.0, 0, 1, 1, -1, -1, 2, -2, 3, -3);

    public static Gen<Model> WithCriteria(this Gen<Model> models, int least, int most) =>
        from model in models
        from count in Gen.Int[least - 2, most - 2]
        from further in Goals(model).Array[count]
        select model with { Criteria = [.. model.Criteria, .. further] };

    /// <summary>The same problem with its criteria in another order, in other units and senses, and the way back.</summary>
    public static (Model Model, Func<IReadOnlyList<double>, double[]> Restore) Shuffled(Model model, Random random)
    {
        int[] order = [.. Enumerable.Range(0, model.Criteria.Length).OrderBy(_ => random.Next())];
        double[] factors = [.. order.Select(_ => Math.Pow(10, random.Next(-6, 7)) * ((2 * random.Next(2)) - 1))];
        return (
            model with { Criteria = [.. order.Select(criterion => model.Criteria[criterion].Times(factors[criterion]))] },
            values => [.. factors.Select((factor, criterion) => values[Array.IndexOf(order, criterion)] / factor)]);
    }

    private static Gen<Goal> Goals(Model model) => Gen.Frequency(
        (6, Gen.Select(Gen.Enum<Sense>(), Coefficient.Array[model.Variables.Length], Coefficient, (sense, terms, constant) =>
            new Goal(sense, terms, constant))),
        (2, Gen.Select(Coefficient, Coefficient, (first, second) => model.Blend(first, second))));
}
