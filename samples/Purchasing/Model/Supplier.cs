using EffOpt;

namespace Purchasing.Model;

/// <summary>A row of the database and a part of the model at once.</summary>
public partial class Supplier
{
    public int Id { get; set; }

    public required string Name { get; set; }

    /// <summary>In tonnes a week, of all its grains together.</summary>
    public decimal Capacity { get; set; }

    [Variable(Key = nameof(Offer.GrainName))] public virtual ICollection<Offer> Offers { get; } = [];

    [Constraint] bool Limit => Offers.Sum(offer => offer.Tonnes) <= Capacity;
}
