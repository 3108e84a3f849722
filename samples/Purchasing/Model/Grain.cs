using EffOpt;

namespace Purchasing.Model;

/// <summary>What the mill needs. It has no variables of its own, and reads those of the suppliers' offers.</summary>
public partial class Grain
{
    public int Id { get; set; }

    public required string Name { get; set; }

    /// <summary>In tonnes a week.</summary>
    public decimal Need { get; set; }

    public virtual ICollection<Offer> Offers { get; } = [];

    [Constraint] public bool Covered => Offers.Sum(offer => offer.Tonnes) >= Need;
}
