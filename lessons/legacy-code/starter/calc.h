#pragma once

int calc(int t, int q, int y);
