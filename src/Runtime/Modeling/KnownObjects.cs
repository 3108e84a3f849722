using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EffOpt.Modeling;

/// <summary>The objects that a model reached, in order, with their places. It keeps none alive, since an answer keeps it.</summary>
/// <remarks>Bare handles cost a fraction of a <see cref="WeakReference"/> each, and a model may have a million objects.</remarks>
internal sealed class KnownObjects
{
    private readonly (GCHandle Handle, Type Type, int Place)[] _objects;
    private ILookup<int, int>? _byHash;

    public KnownObjects(ReadOnlySpan<VariableMap.Part> parts)
    {
        _objects = new (GCHandle, Type, int)[parts.Length];
        for (int number = 0; number < parts.Length; number++)
        {
            var (instance, place) = parts[number];
            _objects[number] = (GCHandle.Alloc(instance, GCHandleType.Weak), instance.GetType(), place);
        }
    }

    ~KnownObjects()
    {
        foreach (ref var entry in _objects.AsSpan())
        {
            if (entry.Handle.IsAllocated)
                entry.Handle.Free();
        }
    }

    public int Count => _objects.Length;

    /// <summary>The class that a user wrote, where the type is a proxy that was made from it at run time.</summary>
    public static Type Declared(Type type)
    {
        while (type.Assembly.IsDynamic && type.BaseType is { } parent)
            type = parent;
        return type;
    }

    public int PlaceOf(int number) => _objects[number].Place;

    public bool IsOfSameClass(int number, KnownObjects other, int otherNumber) =>
        _objects[number].Type is var mine && other._objects[otherNumber].Type is var theirs
        && (mine == theirs || Declared(mine) == Declared(theirs));

    /// <summary>Null once the object has been collected.</summary>
    public object? Target(int number)
    {
        object? target = _objects[number].Handle.Target;
        GC.KeepAlive(this);
        return target;
    }

    /// <summary>The place of this very object, if it was reached.</summary>
    public int? Find(object instance)
    {
        _byHash ??= Enumerable.Range(0, Count).ToLookup(number => RuntimeHelpers.GetHashCode(Target(number)));
        return _byHash[RuntimeHelpers.GetHashCode(instance)]
            .Where(number => ReferenceEquals(Target(number), instance)).Select(number => (int?)PlaceOf(number)).FirstOrDefault();
    }
}
