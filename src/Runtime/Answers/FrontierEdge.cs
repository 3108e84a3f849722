using System.Text.Json.Serialization;
using EffOpt.Answers;

namespace EffOpt;

/// <summary>The stretch of a frontier between two corners.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class FrontierEdge
{
    internal FrontierEdge(FrontierPoint from, FrontierPoint to, double exchangeRate) => (From, To, ExchangeRate) = (from, to, exchangeRate);

    /// <summary>The end that is better on the first criterion.</summary>
    public FrontierPoint From { get; }

    /// <summary>The end that is better on the second.</summary>
    public FrontierPoint To { get; }

    /// <summary>The units of the first criterion given up here for each unit gained on the second. It is positive.</summary>
    public double ExchangeRate { get; }

    /// <summary>The exchange rate in words.</summary>
    public override string ToString() => Wording.Exchange(From.Names, ExchangeRate);
}
