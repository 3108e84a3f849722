using System.Text.Json.Serialization;
using EffOpt.Answers;

namespace EffOpt;

/// <summary>A stretch of a frontier that leaves one of its points and never ends.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class FrontierRay
{
    internal FrontierRay(FrontierPoint from, double first, double second) =>
        (From, Direction, ExchangeRate) = (from, [Math.Sign(first), second / Math.Abs(first)], Math.Abs(first / second));

    internal FrontierRay(FrontierPoint from, double[] rates)
    {
        double unit = Math.Abs(Array.Find(rates, rate => rate != 0));
        From = from;
        Direction = [.. rates.Select(rate => (rate / unit) + 0.0)];
        ExchangeRate = double.NaN;
    }

    /// <summary>The point that it leaves.</summary>
    public FrontierPoint From { get; }

    /// <summary>Each criterion's change along it, for a change of 1 in the first that changes.</summary>
    public IReadOnlyList<double> Direction { get; }

    /// <summary>As <see cref="FrontierEdge.ExchangeRate"/>. NaN with more than two criteria.</summary>
    public double ExchangeRate { get; }

    /// <summary>The exchange rate in words, or with more than two criteria the direction.</summary>
    public override string ToString() =>
        Direction.Count == 2 ? Wording.Exchange(From.Names, ExchangeRate) : Wording.Direction(From.Names, Direction);
}
