using EffOpt;

namespace Sourcing;

/// <summary>A mill that sells steel.</summary>
/// <param name="name">What the buyer calls it.</param>
/// <param name="region">Where it is.</param>
/// <param name="capacity">The tonnes that it can sell in a year.</param>
/// <param name="price">In euros for a tonne.</param>
/// <param name="co2">In tonnes for a tonne.</param>
/// <param name="onTime">The percentage of its deliveries that arrive on time.</param>
public sealed partial class Supplier(string name, string region, double capacity, double price, double co2, double onTime)
{
    public string Name => name;

    public string Region => region;

    [Variable] public double Tonnes { get; set; }

    public double Euros => price * Tonnes;

    public double TonnesOfCo2 => co2 * Tonnes;

    public double TonnesOnTime => onTime / 100 * Tonnes;

    [Constraint] internal bool WithinCapacity => Tonnes <= capacity;
}
