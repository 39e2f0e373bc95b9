using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Headroom.Commitment.Tests.Variety;

/// <summary>
/// Random numbers that are hashes of their names. Unlike those of <see cref="Random"/>, they are the same under every runtime,
/// and a new draw moves none of the others.
/// </summary>
internal sealed class Draws(string scope)
{
    public double Between(string name, double least, double most) => least + ((most - least) * Share(name));

    /// <summary>Both ends are included.</summary>
    public int Whole(string name, int least, int most) => least + (int)((most - least + 1) * Share(name));

    public IEnumerable<T> Shuffled<T>(IEnumerable<T> items, Func<T, string> name) => items.OrderBy(item => Share(name(item)));

    private double Share(string name)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{scope}/{name}"));
        return BinaryPrimitives.ReadUInt32BigEndian(hash) / (uint.MaxValue + 1.0);
    }
}
