namespace EffOpt;

/// <summary>
/// Marks a rule that every plan keeps: a <see cref="bool"/> made of <c>&lt;=</c>, <c>&gt;=</c>, <c>==</c> and
/// <c>&amp;&amp;</c> over linear expressions, or a family of them: a sequence, a sequence of (name, condition) pairs or a dictionary.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method, Inherited = false)]
public sealed class ConstraintAttribute : Attribute;
