using EffOpt.TestModels;
using EffOpt.Tests.Oracle;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.IntegerFrontiers;

/// <summary>Seeded models that the oracle can answer. Their numbers are small, so edges tie, touch and cross all the time.</summary>
internal static class TinyMixedModels
{
    private static readonly Lazy<(MixedModel Model, MixedOracle Oracle)[]> Answered =
        new(() => [.. Enumerable.Range(0, Property.Scaled(200)).Select(Draw).Select(model => (model, new MixedOracle(model)))]);

    public static IEnumerable<MixedOracle> Oracles => Answered.Value.Select(entry => entry.Oracle);

    /// <summary>Runs a check on each model, or on each that has a plan, with a seeded source for its further choices.</summary>
    public static void Check(Action<MixedModel, MixedOracle, Random> check, bool onlyFeasible = true)
    {
        foreach (var (seed, (model, oracle)) in Answered.Value.Index())
        {
            if (oracle.Points.Count > 0 || !onlyFeasible)
            {
                string context = $"Seed {seed}, with {model.Integers} integer variables first\n{ModelText.ToCSharp(model.Model)}";
                Property.InContext(context, () => check(model, oracle, new Random(seed)));
            }
        }
    }

    private static MixedModel Draw(int seed)
    {
        var random = new Random(seed);
        bool isPure = seed % 3 == 0;
        int integers = isPure ? random.Next(2, 9) : random.Next(1, 5), columns = integers + (isPure ? 0 : random.Next(1, 4));
        int largest = random.Next(3) switch { 0 => 1, 1 => 3, _ => 9 };
        double[] Coefficients() =>
            [.. Enumerable.Range(0, columns).Select(_ => random.Next(5) == 0 ? 0.0 : random.Next(-largest, largest + 1))];
        Limits[] variables = [.. Enumerable.Range(0, columns).Select(column =>
            new Limits(0, column < 2 || column >= integers ? random.Next(1, 4) : 1).Plus(random.Next(4) == 0 ? -1 : 0))];
        double[] anchor = [.. variables.Select(limits => (double)random.Next((int)limits.Min, (int)limits.Max + 1))];
        Row[] rows = [.. Enumerable.Range(0, random.Next(0, 4)).Select(_ => RowNear(anchor, Coefficients(), random))];
        var first = new Goal((Sense)random.Next(2), Coefficients(), random.Next(-3, 4));

        // A rival mostly loses where the first criterion gains, which makes a long frontier.
        double[] rival = [.. Coefficients()
            .Zip(first.Coefficients, (own, other) => random.Next(4) == 0 ? own : -Math.Abs(own) * Math.Sign(other))];
        Goal second = new Goal(first.Sense, rival, random.Next(-3, 4)).Times(random.Next(2) == 0 ? 1 : -0.5);
        return new MixedModel(new Model(variables, rows, [first, second], new Goal((Sense)random.Next(2), Coefficients(), 2)), integers);
    }

    private static Row RowNear(double[] anchor, double[] coefficients, Random random)
    {
        double room = random.Next(-1, 16) / 4.0;
        Limits limits = random.Next(8) switch
        {
            0 => Limits.Exactly(0),
            1 => new Limits(-2, room),
            < 5 => Limits.AtMost(room),
            _ => Limits.AtLeast(-room),
        };
        return new Row(coefficients, limits.Plus(anchor.Zip(coefficients, (value, factor) => value * factor).Sum()));
    }
}
