namespace Headroom.Commitment.Modelling;

internal enum Direction
{
    Up,
    Down,
}
