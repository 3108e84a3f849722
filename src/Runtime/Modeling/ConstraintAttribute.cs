namespace EffOpt;

/// <summary>
/// Marks a rule that every plan keeps: a <see cref="bool"/> made of comparisons and logic over the variables, or a family of
/// them: a sequence, a sequence of (name, condition) pairs or a dictionary.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method, Inherited = false)]
public sealed class ConstraintAttribute : Attribute;
