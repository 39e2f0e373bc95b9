namespace Headroom.Reporting.Pages;

public enum Tone
{
    Neutral,
    Busy,
    Good,
    Warning,
    Bad,
}
