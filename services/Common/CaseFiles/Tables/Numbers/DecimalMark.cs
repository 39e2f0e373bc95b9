namespace Headroom.Grid.Tables;

public enum DecimalMark
{
    Point,
    Comma,
}
