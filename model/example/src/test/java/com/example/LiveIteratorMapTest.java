package com.example;

import org.cmvbt.MultiversionMap;
import org.cmvbt.model.MultiversionMapContract;

class LiveIteratorMapTest extends MultiversionMapContract {
    @Override
    protected MultiversionMap<Long, Long> newMap() {
        return new LiveIteratorMap();
    }
}
